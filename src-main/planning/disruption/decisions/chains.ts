// A decision, as the chains of parts that each unit of stock runs, and what it costs at the least.
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Cost, Train } from '../../../railway/model/project'
import { looseEnds, partsOf } from './assign-stock'
import { endKey, shuntCount, type Decision, type End, type Handover, type Stretch } from './decision'
import type { Scope } from './scope'

/** Estimates of what free running leaves out. */
export interface Surcharges {
  ofPart: (part: Stretch) => Cost
  ofHandover: (handover: Handover) => Cost
}

export const NO_SURCHARGES: Surcharges = { ofPart: () => 0, ofHandover: () => 0 }

export const startOf = ({ train, first }: Stretch): End => ({ train, call: first })
export const endOf = ({ train, last }: Stretch): End => ({ train, call: last })

/** Undefined where stock is missing or left over, or would run in a circle, each part waiting for the one before. */
export function chainsOf(scope: Scope, { cuts, handovers }: Decision, trains: Train[]): Stretch[][] | undefined {
  const { spare, lacking } = looseEnds(scope, cuts)
  const served = handovers.flatMap(({ from, to }) => [from, to]).filter(end => end !== undefined)
  if (served.length !== spare.length + lacking.length) return undefined
  const cutsOf = groupBy(cuts, cut => cut.train)
  const parts = trains.flatMap(train => partsOf(train, cutsOf.get(train.id)))
  if (!parts.every(part => scope.canRun(part))) return undefined
  const partFrom = new Map(parts.map(part => [endKey(startOf(part)), part]))
  const handedTo = new Map(handovers.map(({ from, to }) => [endKey(from), to]))
  const next = new Map<Stretch, Stretch>()
  for (const part of parts) {
    const { forms, calls } = scope.train(part.train)
    const planned = forms !== undefined && part.last === calls.length - 1 ? { train: forms, call: 0 } : undefined
    const formed = partFrom.get(endKey(handedTo.get(endKey(endOf(part))) ?? planned))
    if (formed) next.set(part, formed)
  }
  const formed = new Set(next.values())
  const chains = parts
    .filter(part => !formed.has(part))
    .map(head => {
      const chain = [head]
      for (let part = next.get(head); part; part = next.get(part)) chain.push(part)
      return chain
    })
  return chains.flat().length === parts.length ? chains : undefined
}

/** For each part of a chain, the soonest that its stock can be there. */
export function readyTimes(scope: Scope, chain: Stretch[]): Time[] {
  const ready = [0]
  for (const [index, next] of chain.slice(1).entries()) {
    const part = chain[index]
    const { arrival } = scope.running.run(scope.train(part.train), part, ready[index])
    ready.push(arrival + scope.turnTime(endOf(part), startOf(next)))
  }
  return ready
}

/** The cost of the scope's trains if none were in another's way. Infinity for a decision that cannot be carried out. */
export function roughCost(scope: Scope, decision: Decision, surcharges = NO_SURCHARGES): Cost {
  const { cuts, handovers } = decision
  const chains = chainsOf(scope, decision, scope.trains)
  if (!chains) return Infinity
  let cost = cuts.reduce((sum, cut) => sum + scope.cancelCost(cut), 0)
  for (const handover of handovers)
    cost += shuntCount(handover) * scope.project.weights.shunt + surcharges.ofHandover(handover)
  for (const chain of chains) {
    const ready = readyTimes(scope, chain)
    for (const [index, part] of chain.entries())
      cost += scope.running.run(scope.train(part.train), part, ready[index]).cost + surcharges.ofPart(part)
  }
  return cost
}
