// The master problem, or first level: cancellations, turns and shunts, without platforms or other trains in the way.
// Each train is a path of running parts and cancelled stretches. A part has one column for each source of its stock,
// priced by running it freely, so the model needs neither times nor a big M. A no-good cut bars each decision once it is
// given. Invariant: without surcharges, decisions come in order of a cost that no plan under them beats.
import type { Highs } from 'highs'
import { runHighs, SparseModel, sum, type HighsRun, type Linear } from '../../../engine'
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Cost, Train } from '../../../railway/model/project'
import { roomToEndDay } from '../decisions/assign-stock'
import { endOf, NO_SURCHARGES, startOf, type Surcharges } from '../decisions/chains'
import { endKey, shuntCount, WAYS, type Decision, type End, type Handover, type Stretch } from '../decisions/decision'
import { wholeOf, type Scope } from '../decisions/scope'
import { Shortlist, type ShortlistOptions } from './shortlist'
import { SpareArrivals, type Arrival } from './spare-arrivals'

/** On models so small, HiGHS's heuristics would take most of the time. */
const SETTINGS = {
  mip_rel_gap: 0,
  mip_abs_gap: 0.01,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
}

/** One binary column, and what choosing it means. */
interface Binary {
  column: Linear
  cut?: Stretch
  part?: Stretch
  /** The arrival whose stock it uses, in a handover or in a planned turn. */
  uses?: Arrival
  /** The arrival that its part makes. */
  makes?: Arrival
  handover?: Handover
}

export class MasterProblem {
  /** No decision that `next` gave last, or has yet to give, costs less. */
  bound: Cost = 0
  private readonly shortlist: Shortlist
  private readonly scope: Scope
  private readonly surcharges: Surcharges
  private readonly model = new SparseModel()
  private readonly choices: Binary[] = []
  private readonly arrivals: SpareArrivals

  constructor(
    private readonly highs: Highs,
    view: Scope,
    /** Only where it is complete do decisions after the first come in order. */
    options: ShortlistOptions = { isComplete: true },
  ) {
    this.shortlist = new Shortlist(view, options)
    const scope = (this.scope = this.shortlist.scope)
    this.surcharges = options.surcharges ?? NO_SURCHARGES
    const parts = scope.trains.flatMap(train => this.possibleParts(train))
    this.arrivals = new SpareArrivals(scope, parts)
    const arrivals = this.arrivals.all
    const arrivalsAt = groupBy(arrivals, ({ end }) => scope.call(end).station)
    for (const part of parts) this.addPart(part, arrivalsAt.get(scope.call(startOf(part)).station) ?? [])
    for (const uses of arrivals.filter(({ end }) => this.mayBeSpare(end))) {
      for (const way of ['yard', 'track'] as const)
        if (scope.canPutAway(uses.end, way)) this.add({ uses, handover: { from: uses.end, way } }, 0)
    }
    for (const { id } of scope.trains) for (const cut of scope.stretchesOf(id)) this.add({ cut }, scope.cancelCost(cut))
    this.requirePaths(arrivals)
    this.requireYardLimits()
    if (options.surcharges) this.leaveTracksFree()
  }

  /** It may not know of decisions that cost more. */
  get ceiling(): Cost {
    return this.shortlist.ceiling
  }

  /** Whether the last decision that it gave is under its ceiling, and so truly the cheapest. */
  get isExact(): boolean {
    return this.bound < this.ceiling
  }

  /** The cheapest decision that it has not given yet. Undefined when there is none, or the limits came first. */
  next(limits: HighsRun['limits']): Decision | undefined {
    const { bound, values } = this.solve(limits)
    this.bound = Math.min(this.ceiling, Math.max(this.bound, bound))
    if (!values) return undefined
    const chosen = this.choices.filter(({ column }) => column.at(values) > 0.5)
    this.model.atMost(total(chosen), chosen.length - 1)
    return {
      cuts: chosen.flatMap(({ cut }) => cut ?? []),
      handovers: chosen.flatMap(({ handover }) => handover ?? []),
    }
  }

  /** The relaxation is mostly whole already, and takes a fraction of the time. */
  private solve(limits: HighsRun['limits']): ReturnType<typeof runHighs> {
    const relaxed = runHighs(this.highs, this.model.relaxed(), { limits, settings: { presolve: 'off' } })
    const isWhole = relaxed.values?.every(value => Math.abs(value - Math.round(value)) < 1e-6)
    if (relaxed.bound > this.ceiling && !isWhole) return { ...relaxed, values: undefined }
    if (relaxed.status === 'infeasible' || (relaxed.status === 'optimal' && isWhole)) return relaxed
    return runHighs(this.highs, this.model, { limits, settings: SETTINGS })
  }

  private add(choice: Omit<Binary, 'column'>, cost: Cost): void {
    const { part, handover } = choice
    const { scope, surcharges } = this
    const moving = handover ? shuntCount(handover) * scope.project.weights.shunt + surcharges.ofHandover(handover) : 0
    const price = cost + moving + (part ? surcharges.ofPart(part) : 0)
    if (price === Infinity || (part && !this.shortlist.admits(part, price))) return
    const column = this.model.addBinary()
    this.model.addCost(column.times(price))
    this.choices.push({ ...choice, column })
  }

  private possibleParts({ id, calls }: Train): Stretch[] {
    const stretches = this.scope.stretchesOf(id)
    const canCutAt = (call: number): boolean => this.scope.canCutAt({ train: id, call })
    const firsts = new Set([0, ...stretches.map(({ last }) => last).filter(canCutAt)])
    const lasts = new Set([calls.length - 1, ...stretches.map(({ first }) => first).filter(canCutAt)])
    return [...firsts]
      .flatMap(first => [...lasts].map(last => ({ train: id, first, last })))
      .filter(part => part.first < part.last && this.scope.canRun(part))
  }

  /** In a planned turn, only where the train that it forms can be cancelled from its start. */
  private mayBeSpare({ train, call }: End): boolean {
    const { calls, forms = '' } = this.scope.train(train)
    return call < calls.length - 1 || this.scope.stretchesOf(forms).some(({ first }) => first === 0)
  }

  private mayLackStock({ train, call }: End): boolean {
    const former = this.scope.formerOf(train)
    return call > 0 || (!!former && this.scope.stretchesOf(former.id).some(({ last }) => last === wholeOf(former).last))
  }

  private addPart(part: Stretch, arrivals: Arrival[]): void {
    const { scope } = this
    const train = scope.train(part.train)
    const to = startOf(part)
    const addFrom = (ready: Time, source: Pick<Binary, 'uses' | 'handover'> = {}): void => {
      const { cost, arrival } = scope.running.run(train, part, ready)
      this.add({ part, makes: this.arrivals.levelOf(endOf(part), arrival), ...source }, cost)
    }
    if (part.first === 0 && !scope.includes(scope.formerOf(train.id))) return addFrom(0)
    const isFree = !this.shortlist.balances(scope.station(to))
    if (isFree && this.mayLackStock(to)) addFrom(0)
    const mayLack = !isFree && this.mayLackStock(to)
    if (mayLack && scope.station(to).yard?.stock.includes(train.stock)) addFrom(0, { handover: { to, way: 'yard' } })
    for (const uses of arrivals) {
      const { end: from, soonest } = uses
      const ready = soonest + scope.turnTime(from, to)
      if (scope.isPlannedTurn(from, to)) addFrom(ready, { uses })
      for (const way of mayLack && this.mayBeSpare(from) ? WAYS : [])
        if (scope.canHandOver(from, to, way)) addFrom(ready, { uses, handover: { from, to, way } })
    }
  }

  private requirePaths(arrivals: Arrival[]): void {
    const { model, scope } = this
    const totalsBy = (endIn: (choice: Binary) => End | undefined): ((end: End) => Linear) => {
      const groups = groupBy(this.choices, choice => endKey(endIn(choice)))
      return end => total(groups.get(endKey(end)) ?? [])
    }
    const departs = totalsBy(({ part }) => part && startOf(part))
    const arrives = totalsBy(({ part }) => part && endOf(part))
    const cutFrom = totalsBy(({ cut }) => cut && startOf(cut))
    const cutTo = totalsBy(({ cut }) => cut && endOf(cut))
    const [users, makers] = [groupBy(this.choices, each => each.uses), groupBy(this.choices, each => each.makes)]
    const usedAsPlanned = totalsBy(({ uses, handover }) => (handover ? undefined : uses?.end))
    for (const { id: train, calls } of scope.trains) {
      model.equal(departs({ train, call: 0 }).plus(cutFrom({ train, call: 0 })), 1)
      if (scope.stretchesOf(train).length === 0) continue
      for (let call = 1; call < calls.length - 1; call++) {
        model.equal(arrives({ train, call }), cutFrom({ train, call }))
        model.equal(cutTo({ train, call }), departs({ train, call }))
      }
    }
    for (const arrival of arrivals) {
      const { end } = arrival
      const [used, made] = [users, makers].map(choices => total(choices.get(arrival) ?? []))
      if (this.shortlist.balances(scope.station(end))) model.equal(used, made)
      else model.atMost(used, made)
      const { forms, calls } = scope.train(end.train)
      if (forms !== undefined && end.call === calls.length - 1 && arrival === this.arrivals.at(end)[0])
        model.atLeast(
          usedAsPlanned(end),
          arrives(end)
            .plus(departs({ train: forms, call: 0 }))
            .minus(1),
        )
    }
  }

  /** A guide, like the surcharges, and so no part of a proof. */
  private leaveTracksFree(): void {
    const ending = this.choices.flatMap(({ column, handover: { from, to, way } = {} }) =>
      from && !to && way === 'track' ? [{ column, station: this.scope.station(from) }] : [],
    )
    for (const [station, here] of groupBy(ending, each => each.station))
      this.model.atMost(total(here), roomToEndDay(station))
  }

  /** Only the stock at the start and the places at the end count here: the moments between are the second level's. */
  private requireYardLimits(): void {
    const { model, scope } = this
    const moves = this.choices.flatMap(({ column, handover: { from, to, way } = {} }) => {
      const end = way !== 'yard' || (from && to) ? undefined : (from ?? to)
      return end ? [{ column, station: scope.station(end), kind: scope.train(end.train).stock, isOut: !from }] : []
    })
    for (const [{ yard }, here] of groupBy(moves, move => move.station)) {
      if (!yard) continue
      const [out, back] = [true, false].map(isOut => here.filter(move => move.isOut === isOut))
      for (const [kind, taken] of groupBy(out, move => move.kind))
        model.atMost(total(taken), yard.stock.filter(each => each === kind).length)
      model.atMost(total(back).minus(total(out)), yard.places - yard.stock.length)
    }
  }
}

function total(items: { column: Linear }[]): Linear {
  return sum(items.map(({ column }) => column))
}
