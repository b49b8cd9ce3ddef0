import type { DelayTerm, Operation } from './files'

/** Operations of one train that can stand in for each other, such as the tracks of a station. They make one step. */
export interface Stage {
  operations: number[]
  earliest: number
  latest: number
  terms: DelayTerm[]
  /** Later stages. */
  successors: number[]
}

/** Groups a train's operations, so that the engine chooses among tracks as it does in a timetable. */
export function stagesOf(operations: readonly Operation[], terms: readonly DelayTerm[]): Stage[] {
  const predecessors = operations.map((): number[] => [])
  operations.forEach(({ successors }, at) => new Set(successors).forEach(next => predecessors[next].push(at)))
  const termsAt = operations.map((): DelayTerm[] => [])
  for (const term of terms) termsAt[term.operation].push(term)
  const soonest: number[] = []
  const stages: Stage[] = []
  const stagesByKey = new Map<string, number>()

  const stageOf = operations.map(({ start_lb = 0, start_ub = Infinity, successors }, at) => {
    const arrivals = predecessors[at].map(before => soonest[before] + (operations[before].min_duration ?? 0))
    soonest[at] = Math.max(start_lb, at === 0 ? 0 : arrivals.reduce((least, time) => Math.min(least, time)))
    const prices = termsAt[at].map(({ threshold, coeff, increment }) => [threshold, coeff, increment])
    const latest = Math.floor(start_ub)
    const key = JSON.stringify([predecessors[at], successors.toSorted(), soonest[at], latest, prices])
    let stage = stagesByKey.get(key)
    if (stage === undefined) {
      stage = stages.push({ operations: [], earliest: soonest[at], latest, terms: termsAt[at], successors: [] }) - 1
      stagesByKey.set(key, stage)
    }
    stages[stage].operations.push(at)
    return stage
  })
  for (const stage of stages)
    stage.successors = [...new Set(operations[stage.operations[0]].successors.map(next => stageOf[next]))]
  return stages
}
