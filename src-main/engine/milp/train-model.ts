import { routeOf, type Plan } from '../plan'
import { NONE } from '../problem'
import { choicesOf } from './choices'
import type { Clock } from './clock'
import { not, ONE, sum, ZERO, type Linear } from './linear'
import { isDropped, itemsOf, successorsOf } from './runs'
import type { Scope } from './scope'
import type { SparseModel } from './sparse-model'

export interface Choice {
  option: number
  taken: Linear
}

interface StepColumns {
  step: number
  /** Whether the train takes the step. */
  used: Linear
  choices: Choice[]
  arriving: Link[]
  leaving: Link[]
}

interface Link {
  from: StepColumns
  to: StepColumns
  used: Linear
}

/** The columns and rows that each train has by itself: its route, options, durations and costs. */
export class TrainModel {
  private readonly steps = new Map<number, StepColumns>()

  constructor(
    private readonly model: SparseModel,
    private readonly clock: Clock,
    private readonly scope: Scope,
  ) {
    const { problem, start } = scope
    const choices = choicesOf(scope)
    const dropped: Linear[] = []
    for (const train of scope.trains) {
      const mayDrop = scope.drops > 0 && problem.trains.optional[train]
      const placed = mayDrop ? model.addBinary(start && !isDropped(problem, start, train)) : ONE
      dropped.push(not(placed))
      const own = this.addSteps(train, placed, choices)
      model.equal(this.usedAt(problem.trains.firstStep[train]), placed)
      for (const add of [this.addLinks, this.addFlow, this.addDuration, this.addTerms]) {
        for (const columns of own) {
          model.block = this.placeOf(columns.step)
          add.call(this, columns)
        }
      }
    }
    model.atMost(sum(dropped), scope.drops)
  }

  choicesAt(step: number): readonly Choice[] {
    return this.steps.get(step)?.choices ?? []
  }

  usedAt(step: number): Linear {
    return this.steps.get(step)?.used ?? ZERO
  }

  /** Names the station or section of a step, by the first resource that it may claim. */
  placeOf(step: number): number {
    const { steps, options, claims } = this.scope.problem
    const [first, end] = [steps.firstOption[step], steps.firstOption[step + 1]].map(
      option => options.firstClaim[option],
    )
    return first < end ? claims.resource.subarray(first, end).reduce((a, b) => Math.min(a, b)) : NONE
  }

  /** Writes the runs of a solution into a plan, with times rounded to whole numbers. */
  read(values: Float64Array, plan: Plan): void {
    const { firstStep } = this.scope.problem.trains
    for (const train of this.scope.trains) plan.option.fill(NONE, firstStep[train], firstStep[train + 1])
    for (const { step, choices } of this.steps.values()) {
      plan.option[step] = choices.find(({ taken }) => taken.at(values) > 0.5)?.option ?? NONE
      plan.start[step] = Math.round(this.clock.time(step).at(values))
    }
  }

  private addSteps(train: number, placed: Linear, offered: ReadonlyMap<number, number[]>): StepColumns[] {
    const { model } = this
    const { problem, start } = this.scope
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
      model.addCost(this.chosen(columns, problem.options.cost))
      this.clock.time(step)

      const successors = successorsOf(problem, step)
      farthest = successors.length ? Math.max(farthest, ...successors.filter(next => offered.has(next))) : Infinity
    }
    return own
  }

  private addLinks(from: StepColumns): void {
    const { problem, start } = this.scope
    const targets = [...new Set(successorsOf(problem, from.step))].flatMap(next => this.steps.get(next) ?? [])
    const route = start && targets.length > 1 ? routeOf(problem, start, problem.steps.train[from.step]) : []
    const planned = route.includes(from.step) ? route[route.indexOf(from.step) + 1] : NONE
    for (const to of targets) {
      const link = { from, to, used: targets.length === 1 ? from.used : this.model.addBinary(to.step === planned) }
      from.leaving.push(link)
      to.arriving.push(link)
    }
  }

  private addFlow({ step, used, arriving, leaving }: StepColumns): void {
    const { problem } = this.scope
    const flow = (links: Link[]): Linear => (links.length === 1 ? links[0].used : sum(links.map(link => link.used)))
    if (successorsOf(problem, step).length > 0) this.model.equal(flow(leaving), used)
    if (step !== problem.trains.firstStep[problem.steps.train[step]]) this.model.equal(flow(arriving), used)
    if (problem.steps.keepsLane[step]) for (const link of arriving) this.keepLane(link)
  }

  private keepLane({ from, to, used }: Link): void {
    const { lane } = this.scope.problem.options
    const inLane = ({ choices }: StepColumns, wanted: number): Linear =>
      sum(choices.filter(({ option }) => lane[option] === wanted).map(({ taken }) => taken))
    for (const wanted of new Set(from.choices.map(({ option }) => lane[option]))) {
      const lost = inLane(from, wanted).minus(inLane(to, wanted))
      if (from.leaving.length === 1 && to.arriving.length === 1) this.model.equal(lost, 0)
      else this.model.atMost(lost, from.leaving.length === 1 ? 0 : not(used))
    }
  }

  private addDuration(columns: StepColumns): void {
    const { model, clock } = this
    const { options } = this.scope.problem
    const { step, used, choices, arriving, leaving } = columns
    if (leaving.length === 0) return
    const end = clock.endOf(step)
    for (const link of leaving.filter(({ to }) => to.step !== end)) {
      const wait = clock.time(link.to.step).minus(clock.time(end))
      clock.requireIf(link.used, wait)
      clock.requireIf(link.used, wait.times(-1))
    }
    const loss = sum([
      ...arriving.map(link => this.lossOver(link, link.from, options.lossAfter, link.from.leaving)),
      ...leaving.map(link => this.lossOver(link, link.to, options.lossBefore, link.to.arriving)),
    ])
    const span = clock.time(end).minus(clock.time(step))
    const longest = Math.max(0, model.most(span))
    clock.requireIf(used, span.minus(loss).minus(this.chosen(columns, options.minDuration)), model.least(span))
    if (choices.every(({ option }) => options.maxDuration[option] >= longest)) return
    const most = sum(choices.map(({ option, taken }) => taken.times(Math.min(options.maxDuration[option], longest))))
    clock.greatestM = Math.max(clock.greatestM, longest)
    clock.requireIf(used, most.plus(loss).minus(span), -longest)
  }

  /** The loss that a neighbour's option causes, if the train takes this one of the neighbour's links. */
  private lossOver(link: Link, neighbour: StepColumns, losses: Float64Array, alternatives: Link[]): Linear {
    const { model } = this
    const loss = this.chosen(neighbour, losses)
    if (alternatives.length === 1 || loss.is(0)) return loss
    const upper = Math.max(...neighbour.choices.map(({ option }) => losses[option]))
    const product = model.addColumn({ upper, start: model.startOf(loss) * model.startOf(link.used) })
    model.atMost(product, loss)
    model.atMost(product, link.used.times(upper))
    model.atLeast(product, loss.plus(not(link.used), -upper))
    return product
  }

  private addTerms({ step, used }: StepColumns): void {
    const { model, clock } = this
    const { steps, terms } = this.scope.problem
    for (const term of itemsOf(steps.firstTerm, step)) {
      const at = terms.at[term]
      const late = clock.time(step).minus(at)
      const rates = new Set([
        clock.earliest(step) < at ? -terms.earlyRate[term] : terms.lateRate[term],
        clock.latest(step) >= at ? terms.lateRate[term] : -terms.earlyRate[term],
      ])
      const lines = [...rates].map(rate => late.times(rate))
      model.addCost(this.greatestIf(used, lines))
      if (terms.jump[term] > 0) {
        model.addCost(this.greatestIf(used, [clock.hasReached(step, at)]).times(terms.jump[term]))
      }
    }
  }

  /** For the objective: the greatest of some expressions where a condition holds, and else 0. */
  private greatestIf(condition: Linear, lines: readonly Linear[]): Linear {
    const { model } = this
    if (lines.length === 1 && (condition === ONE || lines[0].isConstant)) {
      return condition === ONE ? lines[0] : condition.times(lines[0].constant)
    }
    const least = Math.max(...lines.map(line => model.least(line)))
    const start = model.startOf(condition) * Math.max(...lines.map(line => model.startOf(line)))
    const greatest = model.addColumn({ lower: Math.min(0, least), start })
    if (condition !== ONE) model.atLeast(greatest, condition.times(least))
    for (const line of lines) model.atLeast(greatest, line.plus(not(condition), -model.most(line)))
    return greatest
  }

  /** A property of the option that the step takes, or 0 if it takes none. */
  private chosen({ choices, used }: StepColumns, property: Float64Array): Linear {
    const values = choices.map(({ option }) => property[option])
    const common = values.length > 0 ? Math.min(...values) : 0
    return sum([used.times(common), ...choices.map(({ taken }, index) => taken.times(values[index] - common))])
  }
}
