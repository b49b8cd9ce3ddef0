// Several days in one problem: the days of a series are tied to the same clock times, and a day may stand for many.
import type { Problem } from '../../engine'
import { groupBy } from '../../railway/group-by'
import type { Closure, ExtraTrain, Project } from '../../railway/model/project'
import type { StepMeaning, StepWriter } from './step-writer'

/** A tie is void where a request is left out, so up to this many days each is tied to every other, not just the next. */
const MOST_FULLY_TIED = 8

function pairsOf<Member>(members: Member[]): [Member, Member][] {
  const reach = members.length <= MOST_FULLY_TIED ? members.length : 2
  return members.flatMap((one, at) => members.slice(at + 1, at + reach).map((other): [Member, Member] => [one, other]))
}

export function tieSeries(project: Project, writer: StepWriter, closures: ReadonlyMap<number, Closure>): void {
  if (!project.series) return
  const holdApart = (first: number, second: number, gap: number): void => {
    writer.builder.tie({ first, second, gap })
    writer.builder.tie({ first: second, second: first, gap: -gap })
  }
  const closureSteps = new Map([...closures].map(([step, closure]) => [closure.id, { step, closure }]))
  const trains = new Map(project.extraTrains.map(train => [train.id, train]))
  const events = writer.meanings.flatMap((meaning, step) => (meaning ? [{ ...meaning, step }] : []))
  const eventsOf = groupBy(events, ({ train }) => train.id)
  const routeOf = (train: ExtraTrain, { calls }: StepMeaning): number =>
    train.otherRoutes.findIndex(route => route.calls === calls)

  for (const ids of project.series) {
    for (const [one, other] of pairsOf(ids.flatMap(id => closureSteps.get(id) ?? [])))
      holdApart(one.step, other.step, other.closure.start.earliest - one.closure.start.earliest)
    for (const [one, other] of pairsOf(ids.flatMap(id => trains.get(id) ?? []))) {
      const gap = (other.notBefore ?? 0) - (one.notBefore ?? 0)
      for (const first of eventsOf.get(one.id) ?? []) {
        for (const second of eventsOf.get(other.id) ?? []) {
          if (first.kind !== second.kind || first.index !== second.index) continue
          if (routeOf(one, first) === routeOf(other, second)) holdApart(first.step, second.step, gap)
          else if (first.kind === 'section' && first.index === 0)
            writer.builder.tie({ first: first.step, second: second.step, gap: Infinity })
        }
      }
    }
  }
}

/** Multiplies the costs of each train and closure by its `copies`. */
export function weighed(problem: Problem, writer: StepWriter, closures: ReadonlyMap<number, Closure>): Problem {
  const { steps, options, terms } = problem
  for (let step = 0; step < steps.count; step++) {
    const { copies = 1 } = writer.meanings[step]?.train ?? closures.get(step) ?? {}
    if (copies === 1) continue
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++)
      options.cost[option] *= copies
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++)
      for (const column of [terms.earlyRate, terms.lateRate, terms.jump]) column[term] *= copies
  }
  return problem
}
