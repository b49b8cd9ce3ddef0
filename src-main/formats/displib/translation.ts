import { contradicts, NONE, ProblemBuilder, type OptionSpec, type Plan, type Problem } from '../../engine'
import type { DelayTerm, DisplibProblem, DisplibSolution, Operation } from './files'
import { stagesOf } from './stages'

const LEAST_TICKS = 2 ** 16

/**
 * A DISPLIB problem as the engine's, and the way back. Where a resource may be taken at the instant that it is left,
 * a unit of time is cut into ticks and the resource is kept for one more: the ticks then order the events of an
 * instant, and trains cannot swap places.
 */
export class Translation {
  readonly problem: Problem
  private readonly ticks: number
  private readonly builder = new ProblemBuilder()
  private readonly resources = new Map<string, number>()
  /** For each of the engine's options. */
  private readonly operationOf: number[] = []

  constructor(private readonly source: DisplibProblem) {
    const operations = source.trains.flat()
    const needsTicks = operations.some(({ resources }) => resources?.some(({ release_time }) => !release_time))
    this.ticks = needsTicks ? Math.max(LEAST_TICKS, 2 ** Math.ceil(Math.log2(operations.length + 1))) : 1
    const isParked = (train: Operation[]): boolean => Boolean(train[train.length - 1].resources?.length)
    const horizon = source.trains.some(isParked) ? horizonOf(operations) : Infinity
    const terms = source.trains.map((): DelayTerm[] => [])
    for (const term of source.objective) terms[term.train].push(term)
    source.trains.forEach((train, index) => {
      const exit = this.addTrain(train, terms[index], horizon)
      if (!isParked(train)) return
      // The engine's exits claim nothing, so a train that stays gets one more step, after all else is over.
      this.builder.link(exit, this.builder.addStep({ earliest: (horizon + 1) * this.ticks }))
      this.operationOf.push(NONE)
    })
    this.problem = this.builder.build()
  }

  get hasTicks(): boolean {
    return this.ticks > 1
  }

  eventsOf(plan: Plan): DisplibSolution['events'] {
    const { steps } = this.problem
    return Array.from(plan.option.keys())
      .filter(step => plan.option[step] !== NONE && this.operationOf[plan.option[step]] !== NONE)
      .sort((one, other) => plan.start[one] - plan.start[other] || one - other)
      .map(step => ({
        time: Math.floor(plan.start[step] / this.ticks),
        train: steps.train[step],
        operation: this.operationOf[plan.option[step]],
      }))
  }

  /** A bound of the engine's, less the most that ticks can have added to it: one for each step. */
  boundOf(engineBound: number): number {
    const added = (this.tickRates * this.problem.steps.count) / this.ticks
    return Math.max(0, Math.ceil(engineBound - added - 1e-6))
  }

  /** Whether the engine's cost of a plan is its true cost, with the ticks past each whole unit of time on top. */
  agrees(engineCost: number, cost: number): boolean {
    return !contradicts(cost, engineCost) && !contradicts(engineCost, cost + this.tickRates)
  }

  /** What a unit's worth of ticks would cost, if every term paid for it. */
  private get tickRates(): number {
    return this.hasTicks ? this.source.objective.reduce((sum, { coeff = 0 }) => sum + coeff, 0) : 0
  }

  /** Returns the step of its exit. */
  private addTrain(operations: Operation[], terms: DelayTerm[], horizon: number): number {
    const { builder, ticks } = this
    builder.addTrain()
    const stages = stagesOf(operations, terms)
    const steps = stages.map(stage => {
      for (const operation of stage.operations) this.operationOf.push(operation)
      return builder.addStep({
        earliest: stage.earliest * ticks,
        latest: (Math.min(stage.latest, horizon) + 1) * ticks - 1,
        options: stage.operations.map(at => this.optionOf(operations[at])),
        terms: stage.terms.map(({ threshold = 0, coeff = 0, increment = 0 }) => ({
          at: threshold * ticks,
          lateRate: coeff / ticks,
          jump: increment,
        })),
      })
    })
    stages.forEach(({ successors }, at) => successors.forEach(next => builder.link(steps[at], steps[next])))
    return steps[steps.length - 1]
  }

  private optionOf({ min_duration = 0, resources = [], successors }: Operation): OptionSpec {
    const gaps = new Map<number, number>()
    for (const { resource: name, release_time = 0 } of resources) {
      const resource = this.resources.get(name) ?? this.builder.addResource()
      this.resources.set(name, resource)
      gaps.set(resource, Math.max(gaps.get(resource) ?? 1, release_time * this.ticks))
    }
    return {
      minDuration: successors.length > 0 ? min_duration * this.ticks : 0,
      claims: Array.from(gaps, ([resource, gap]) => ({ resource, gap })),
    }
  }
}

/** No operation needs to start later than this: it leaves time to take them all, one at a time. */
function horizonOf(operations: Operation[]): number {
  let lastBound = 0
  let total = 0
  for (const { start_lb = 0, min_duration = 0, resources = [] } of operations) {
    lastBound = Math.max(lastBound, start_lb)
    total += resources.reduce((sum, { release_time = 0 }) => sum + release_time, min_duration)
  }
  return lastBound + total
}
