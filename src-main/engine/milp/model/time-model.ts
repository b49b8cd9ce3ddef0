import { originOf } from '../../problem/grid'
import type { Plan } from '../../problem/plan'
import { itemsOf } from '../../problem/plan-paths'
import { not, ONE, sum, type Linear } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock } from './clock'
import { ContractedChain } from './contracted-chain'
import { CostCurves } from './cost-curves'
import { chosen, type LinkColumn, type RouteModel, type StepColumns } from './route-model'
import { isBasic, type Submodel } from './submodel'

/** The durations of each train's steps, and what their times cost. */
export class TimeModel {
  private readonly curves: CostCurves
  private readonly chains: ContractedChain[] = []
  /** The steps whose starts the model knows. The others lie inside contracted chains. */
  private readonly timed: number[] = []

  constructor(
    private readonly model: SparseModel,
    private readonly clock: Clock,
    routes: RouteModel,
    private readonly submodel: Submodel,
  ) {
    this.curves = new CostCurves(model, clock)
    const paired = new Set(submodel.pairs.flat())
    const condenses = submodel.options.freeRuns && !isBasic(submodel.options)
    for (const columns of routes.steps.values()) {
      const isFree = condenses && !paired.has(columns.step) && this.mayWait(columns)
      if (isFree && this.chains.at(-1)?.extend(columns.step)) continue
      model.block = routes.placeOf(columns.step)
      clock.time(columns.step)
      this.timed.push(columns.step)
      this.addTerms(columns)
      if (isFree) this.chains.push(new ContractedChain(submodel, clock, columns.step))
      else this.addDuration(columns)
    }
    for (const chain of this.chains) chain.addTo(model, this.curves)
    this.curves.finish()
  }

  /** Writes the times of a solution into a plan, rounded to whole numbers. */
  read(values: Float64Array, plan: Plan): void {
    for (const step of this.timed) plan.start[step] = Math.round(this.clock.time(step).at(values))
    for (const chain of this.chains) chain.read(plan.start)
  }

  /** Whether a step is sure to be taken, and has one least duration and no greatest, whatever the options. */
  private mayWait({ step, used, choices, arriving, leaving }: StepColumns): boolean {
    const { problem, windows } = this.submodel
    const { minDuration, maxDuration, lossBefore, lossAfter } = problem.options
    if (used !== ONE || leaving.length !== 1 || this.clock.endOf(step) !== leaving[0].to.step) return false
    const longest = windows.latestEnd(step) - windows.earliest[step]
    const isOnGrid = (point: number): boolean =>
      !Number.isNaN(originOf(problem, point, problem.steps.earliest[point], problem.steps.latest[point]))
    return (
      isOnGrid(step) &&
      isOnGrid(leaving[0].to.step) &&
      windows.earliest[step] + windows.shortest[step] <= windows.earliest[leaving[0].to.step] &&
      choices.every(
        ({ option }) =>
          windows.onGrid(step, minDuration[option]) === windows.shortest[step] && maxDuration[option] >= longest,
      ) &&
      arriving.every(({ from }) => chosen(from, lossAfter).is(0)) &&
      chosen(leaving[0].to, lossBefore).is(0)
    )
  }

  private addDuration(columns: StepColumns): void {
    const { model, clock } = this
    const { options } = this.submodel.problem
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
    clock.requireIf(used, span.minus(loss).minus(chosen(columns, options.minDuration)), model.least(span))
    if (this.submodel.problem.resolution > 1) clock.requireIf(used, span.minus(this.submodel.windows.shortest[step]))
    if (choices.every(({ option }) => options.maxDuration[option] >= longest)) return
    const most = sum(choices.map(({ option, taken }) => taken.times(Math.min(options.maxDuration[option], longest))))
    clock.greatestM = Math.max(clock.greatestM, longest)
    clock.requireIf(used, most.plus(loss).minus(span), -longest)
  }

  /** The loss that a neighbour's option causes, if the train takes this one of the neighbour's links. */
  private lossOver(link: LinkColumn, neighbour: StepColumns, losses: Float64Array, alternatives: LinkColumn[]): Linear {
    const { model } = this
    const loss = chosen(neighbour, losses)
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
    const { steps, terms } = this.submodel.problem
    for (const term of itemsOf(steps.firstTerm, step)) {
      const at = terms.at[term]
      const late = clock.time(step).minus(at)
      if (terms.jump[term] > 0)
        model.addCost(this.greatestIf(used, [clock.hasReached(step, at)]).times(terms.jump[term]))
      if (used === ONE) {
        model.addCost(late.times(-terms.earlyRate[term]))
        this.curves.chargeAfter(step, at, terms.earlyRate[term] + terms.lateRate[term])
        continue
      }
      const rates = new Set([
        clock.earliest(step) < at ? -terms.earlyRate[term] : terms.lateRate[term],
        clock.latest(step) >= at ? terms.lateRate[term] : -terms.earlyRate[term],
      ])
      const lines = [...rates].map(rate => late.times(rate))
      model.addCost(this.greatestIf(used, lines))
    }
  }

  /** For the objective: the greatest of some expressions where a condition holds, and else 0. */
  private greatestIf(condition: Linear, lines: readonly Linear[]): Linear {
    const { model } = this
    if (lines.length === 1 && condition === ONE) return lines[0]
    if (lines.length === 1 && lines[0].isConstant) return condition.times(lines[0].constant)
    const least = Math.max(...lines.map(line => model.least(line)))
    const start = model.startOf(condition) * Math.max(...lines.map(line => model.startOf(line)))
    const greatest = model.addColumn({ lower: Math.min(0, least), start })
    model.atLeast(greatest, condition.times(least))
    for (const line of lines) model.atLeast(greatest, line.plus(not(condition), -model.most(line)))
    return greatest
  }
}
