// A decision, as the chains of parts that each unit of stock runs, and what it costs at the least.
import { groupBy } from '../../railway/group-by'
import type { Cost, Train } from '../../railway/project'
import { looseEnds, partsOf } from './assign-stock'
import { endKey, shuntCount, type Decision, type End, type Stretch } from './decision'
import type { Scope } from './scope'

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

/** The cost of the scope's trains if none were in another's way. Infinity for a decision that cannot be carried out. */
export function roughCost(scope: Scope, decision: Decision): Cost {
  const { cuts, handovers } = decision
  const chains = chainsOf(scope, decision, scope.trains)
  if (!chains) return Infinity
  let cost = cuts.reduce((sum, cut) => sum + scope.cancelCost(cut), 0)
  cost += handovers.reduce((sum, handover) => sum + shuntCount(handover), 0) * scope.project.weights.shunt
  for (const chain of chains) {
    let arrival = 0
    for (const [index, part] of chain.entries()) {
      const ready = index === 0 ? 0 : arrival + scope.turnTime(endOf(chain[index - 1]), startOf(part))
      const run = scope.running.run(scope.train(part.train), part, ready)
      cost += run.cost
      arrival = run.arrival
    }
  }
  return cost
}
