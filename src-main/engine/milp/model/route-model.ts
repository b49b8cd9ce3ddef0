import { routeOf, type Plan } from '../../problem/plan'
import { isDropped, itemsOf, successorsOf } from '../../problem/plan-paths'
import { NONE } from '../../problem/problem'
import { not, ONE, sum, ZERO, type Linear } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import { offeredOptions } from './offered-options'
import type { Submodel } from './submodel'

export interface OptionColumn {
  option: number
  taken: Linear
}

export interface StepColumns {
  step: number
  /** Whether the train takes the step. */
  used: Linear
  choices: OptionColumn[]
  arriving: LinkColumn[]
  leaving: LinkColumn[]
}

export interface LinkColumn {
  from: StepColumns
  to: StepColumns
  used: Linear
}

/** The columns and rows that choose whether each train runs, on which route, and with which options. */
export class RouteModel {
  /** The live steps, in order. */
  readonly steps = new Map<number, StepColumns>()

  constructor(
    private readonly model: SparseModel,
    private readonly submodel: Submodel,
  ) {
    const { problem, start } = submodel
    const choices = offeredOptions(submodel)
    const dropped: Linear[] = []
    for (const train of submodel.trains) {
      const mayDrop = submodel.drops > 0 && problem.trains.optional[train]
      const placed = mayDrop ? model.addBinary(start && !isDropped(problem, start, train)) : ONE
      dropped.push(not(placed))
      const own = this.addSteps(train, placed, choices)
      model.equal(this.usedAt(problem.trains.firstStep[train]), placed)
      for (const columns of own) this.addLinks(columns)
      for (const columns of own) this.addFlow(columns)
    }
    model.atMost(sum(dropped), submodel.drops)
  }

  choicesAt(step: number): readonly OptionColumn[] {
    return this.steps.get(step)?.choices ?? []
  }

  usedAt(step: number): Linear {
    return this.steps.get(step)?.used ?? ZERO
  }

  /** Names the station or section of a step, by the first resource that it may claim. */
  placeOf(step: number): number {
    const { steps, options, claims } = this.submodel.problem
    const [first, end] = [steps.firstOption[step], steps.firstOption[step + 1]].map(
      option => options.firstClaim[option],
    )
    return first < end ? claims.resource.subarray(first, end).reduce((a, b) => Math.min(a, b)) : NONE
  }

  /** Writes the options of a solution into a plan. */
  read(values: Float64Array, plan: Plan): void {
    const { firstStep } = this.submodel.problem.trains
    for (const train of this.submodel.trains) plan.option.fill(NONE, firstStep[train], firstStep[train + 1])
    for (const { step, choices } of this.steps.values()) {
      plan.option[step] = choices.find(({ taken }) => taken.at(values) > 0.5)?.option ?? NONE
    }
  }

  private addSteps(train: number, placed: Linear, offered: ReadonlyMap<number, number[]>): StepColumns[] {
    const { model } = this
    const { problem, start } = this.submodel
    const own: StepColumns[] = []
    // Steps are in topological order, so every route takes a step that no link or earlier exit gets past.
    let farthest = NONE
    for (const step of itemsOf(problem.trains.firstStep, train)) {
      const options = offered.get(step)
      if (!options) continue
      model.block = this.placeOf(step)
      const isOnEveryRoute = farthest <= step
      const choices = options.map(option => ({
        option,
        taken: isOnEveryRoute && options.length === 1 ? placed : model.addBinary(start?.option[step] === option),
      }))
      const taken = sum(choices.map(choice => choice.taken))
      if (isOnEveryRoute && options.length !== 1) model.equal(taken, placed)
      if (!isOnEveryRoute) model.atMost(taken, 1)
      const columns = { step, used: isOnEveryRoute ? placed : taken, choices, arriving: [], leaving: [] }
      this.steps.set(step, columns)
      own.push(columns)
      model.addCost(chosen(columns, problem.options.cost))

      const successors = successorsOf(problem, step)
      farthest = successors.length ? Math.max(farthest, ...successors.filter(next => offered.has(next))) : Infinity
    }
    return own
  }

  private addLinks(from: StepColumns): void {
    const { problem, start } = this.submodel
    const targets = [...new Set(successorsOf(problem, from.step))].flatMap(next => this.steps.get(next) ?? [])
    this.model.block = this.placeOf(from.step)
    const route = start && targets.length > 1 ? routeOf(problem, start, problem.steps.train[from.step]) : []
    const planned = route.includes(from.step) ? route[route.indexOf(from.step) + 1] : NONE
    for (const to of targets) {
      const link = { from, to, used: targets.length === 1 ? from.used : this.model.addBinary(to.step === planned) }
      from.leaving.push(link)
      to.arriving.push(link)
    }
  }

  private addFlow({ step, used, arriving, leaving }: StepColumns): void {
    const { problem } = this.submodel
    this.model.block = this.placeOf(step)
    const flow = (links: LinkColumn[]): Linear =>
      links.length === 1 ? links[0].used : sum(links.map(link => link.used))
    if (successorsOf(problem, step).length > 0) this.model.equal(flow(leaving), used)
    if (step !== problem.trains.firstStep[problem.steps.train[step]]) this.model.equal(flow(arriving), used)
    if (problem.steps.keepsLane[step]) for (const link of arriving) this.keepLane(link)
  }

  private keepLane({ from, to, used }: LinkColumn): void {
    const { lane, exitLane } = this.submodel.problem.options
    const inLane = ({ choices }: StepColumns, lanes: Int32Array, wanted: number): Linear =>
      sum(choices.filter(({ option }) => lanes[option] === wanted).map(({ taken }) => taken))
    for (const wanted of new Set(from.choices.map(({ option }) => exitLane[option]))) {
      const lost = inLane(from, exitLane, wanted).minus(inLane(to, lane, wanted))
      if (from.leaving.length === 1 && to.arriving.length === 1) this.model.equal(lost, 0)
      else this.model.atMost(lost, from.leaving.length === 1 ? 0 : not(used))
    }
  }
}

/** A property of the option that a step takes, or 0 if it takes none. */
export function chosen({ choices, used }: StepColumns, property: Float64Array): Linear {
  const values = choices.map(({ option }) => property[option])
  const common = values.length > 0 ? Math.min(...values) : 0
  return sum([used.times(common), ...choices.map(({ taken }, index) => taken.times(values[index] - common))])
}
