// A decision in the terms of the compiler.
import type { Time } from '../../../railway/calendar/time'
import type { Closure, Project } from '../../../railway/model/project'
import { wasDropped } from '../../../railway/rules/disruption/cancelling'
import { closureWaitedFor } from '../../../railway/rules/disruption/stabling'
import type { Working } from '../../compile/workings'
import { chainsOf, endOf, startOf } from './chains'
import { endKey, type Decision, type End } from './decision'
import type { Scope } from './scope'

export interface Setting {
  /** With maintenance held to the starts that allow the cuts. */
  project: Project
  workings: Working[]
  /** Whether that may have ruled out a plan, so that a bound on the setting is none on the decision. */
  isRestricted: boolean
}

/** Undefined where no plan can carry the decision out, unless other maintenance than the first could allow a cut. */
export function settingOf(scope: Scope, decision: Decision): Setting | undefined {
  const { project } = scope
  const chains = chainsOf(scope, decision, project.trains)
  const closures = closuresFor(scope, decision)
  if (!chains || !closures) return undefined
  const shunts = decision.handovers.filter(({ way }) => way === 'yard')
  const stabled = new Map(decision.handovers.flatMap(each => (each.way === 'track' ? [[endKey(each.from), each]] : [])))
  const [toYard, fromYard] = [shunts.map(({ from }) => from), shunts.map(({ to }) => to)].map(
    ends => new Set(ends.map(endKey)),
  )
  const workings = chains.map(chain =>
    chain.map(part => {
      const stabling = stabled.get(endKey(endOf(part)))
      return {
        ...part,
        train: scope.train(part.train),
        fromYard: fromYard.has(endKey(startOf(part))),
        toYard: toYard.has(endKey(endOf(part))),
        isStabled: stabling !== undefined,
        staysFor: stabling && !stabling.to ? closureStayedFor(scope, decision, closures, endOf(part)) : undefined,
      }
    }),
  )
  return { project: { ...project, closures }, workings, isRestricted: hasChoiceOfClosure(scope, decision) }
}

/** For stock that ends its day at `end`. `closures` are held to the starts that the decision needs. */
function closureStayedFor(scope: Scope, { cuts }: Decision, closures: Closure[], end: End): string | undefined {
  const { forms, calls } = scope.train(end.train)
  const cutAt = end.call === calls.length - 1 ? { train: forms, call: 0 } : end
  const cut = cuts.find(({ train, first }) => train === cutAt.train && first === cutAt.call)
  const allowing = closures.flatMap(closure => {
    const { kind, required, start, duration } = closure
    const starts = cut && (kind === 'blockade' || required) && scope.startsFor(closure, scope.train(cut.train), cut)
    const isSure = starts && starts.earliest === start.earliest && starts.latest === start.latest
    return isSure ? [{ closure, end: start.earliest + duration }] : []
  })
  return closureWaitedFor(allowing)?.closure.id
}

/** For each cut that only maintenance allows: which maintenance, and at which starts. */
function maintenanceNeeded(
  scope: Scope,
  { cuts }: Decision,
): { closure: Closure; earliest: number; latest: number }[][] {
  return cuts.flatMap(cut => {
    const train = scope.train(cut.train)
    const allowing = scope.closures.flatMap(closure => {
      const starts = scope.startsFor(closure, train, cut)
      return starts ? [{ closure, ...starts }] : []
    })
    const isAllowed =
      allowing.some(({ closure }) => closure.kind === 'blockade') || wasDropped(scope.project, train.calls, cut.first)
    return isAllowed ? [] : [allowing]
  })
}

/** The first start of a maintenance that allows all the cuts for which there is no other. */
export function earliestStartFor(scope: Scope, decision: Decision, id: string): Time {
  const sole = maintenanceNeeded(scope, decision).filter(allowing => allowing.length === 1)
  return Math.max(0, ...sole.map(([{ closure, earliest }]) => (closure.id === id ? earliest : 0)))
}

export function hasChoiceOfClosure(scope: Scope, decision: Decision): boolean {
  return maintenanceNeeded(scope, decision).some(allowing => allowing.length > 1)
}

function closuresFor(scope: Scope, decision: Decision): Closure[] | undefined {
  const closures = new Map(scope.project.closures.map(closure => [closure, closure]))
  for (const allowing of maintenanceNeeded(scope, decision).sort((a, b) => a.length - b.length)) {
    const narrowed = allowing.map(({ closure, earliest, latest }) => {
      const { start } = closures.get(closure) ?? closure
      return {
        closure,
        start: { ...start, earliest: Math.max(earliest, start.earliest), latest: Math.min(latest, start.latest) },
      }
    })
    const fitting = narrowed.find(({ start }) => start.earliest <= start.latest)
    if (!fitting) return undefined
    closures.set(fitting.closure, {
      ...fitting.closure,
      asked: fitting.closure.asked ?? fitting.closure.start,
      start: fitting.start,
      required: true,
    })
  }
  return [...closures.values()]
}
