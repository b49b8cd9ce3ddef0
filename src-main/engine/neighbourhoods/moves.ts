// The destroy and repair operators of the large neighbourhood search: the ways to plan a few trains anew, around all
// the others. Invariant: a `Move` leaves a valid plan, and the same one if it fails.
import type { PathSearch } from '../paths/path-search'
import { leftOut, stepsOf, type Schedule } from '../paths/schedule'
import { NONE } from '../problem/problem'
import type { Random } from '../random'
import { Freedom, type Release } from '../tree/partial-plan'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { LNS, RESEQUENCING } from '../tuning'
import { detour } from './detour'
import { Neighbourhoods } from './neighbourhoods'
import { Effort, Replanner } from './replanner'
import { isPlainShop } from './sequences/plain-shop'
import { Resequencing } from './sequences/resequencing'

/** Tries to change the schedule so that it costs less than `cutoff`. Returns whether it has. */
export type Move = (cutoff: number, effort: Effort) => boolean

export type MoveName =
  'wholeTrains' | 'sliceOfTime' | 'reroute' | 'reinsert' | 'giveWay' | 'makeRoom' | 'slide' | 'resequence' | 'favour'

export class Moves {
  readonly isPlainShop: boolean
  readonly neighbourhoods: Neighbourhoods
  private readonly replanner: Replanner
  private resequencing?: Resequencing
  private runsMade = 0
  private anchored?: number
  private readonly settling = new Effort(LNS.quick)

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
    private readonly paths: PathSearch,
    private readonly random: Random,
  ) {
    this.isPlainShop = isPlainShop(schedule.problem, schedule.traits)
    this.neighbourhoods = new Neighbourhoods(schedule, relaxation, random)
    this.replanner = new Replanner(schedule, random)
  }

  get canSlide(): boolean {
    const { relaxation } = this
    return !relaxation.isTimetableFixed && relaxation.optionalTrains.some(train => relaxation.windowOf(train))
  }

  get visits(): number {
    const { replanner, paths, neighbourhoods, resequencing } = this
    return replanner.visits + paths.visits + neighbourhoods.contacts.visits + (resequencing?.visits ?? 0)
  }

  /** Frees a few trains from end to end. */
  readonly wholeTrains: Move = (cutoff, effort) => {
    const { neighbourhoods, random } = this
    const trains = neighbourhoods.gather(neighbourhoods.seed(), effort.trains(random))
    const releases = neighbourhoods.release(trains)
    for (const release of releases.slice(0, trains.length)) {
      if (!this.schedule.traits.hasRoutes[release.train] || !random.chance(1 / trains.length)) continue
      release.route = this.otherRoute(release.train, trains) ?? release.route
      release.freedomOf = () => Freedom.free
    }
    return this.replan(releases, cutoff, effort)
  }

  /** Frees more trains, but only for a while around where two of them meet. */
  readonly sliceOfTime: Move = (cutoff, effort) => {
    const { neighbourhoods, random } = this
    const seed = neighbourhoods.seed()
    const contact = neighbourhoods.contactOf(seed)
    if (!contact) return false
    const width = this.anyWhile()
    const from = contact.time - (width + contact.delay) * random.fraction()
    const until = Math.max(from + width, contact.time)
    const trains = neighbourhoods.gather(seed, effort.trains(random), from, until)
    return this.replan(neighbourhoods.release(trains, from, until), cutoff, effort)
  }

  /** Sends one or both of two trains another way near where they meet. */
  readonly reroute: Move = (cutoff, effort) => {
    const { neighbourhoods, random, schedule } = this
    const seed = neighbourhoods.seed()
    const contact = neighbourhoods.contactOf(seed)
    if (!contact || !schedule.has(seed)) return false
    const reach = this.anyWhile()
    const trains = new Set([seed, contact.other, ...neighbourhoods.gather(seed, effort.trains(random) >> 1)])
    const releases = neighbourhoods.release([...trains], contact.time - reach, contact.time + reach)
    for (const release of random.shuffle(releases.slice(0, 2)).slice(random.chance(0.7) ? 1 : 0)) {
      const { train, freedomOf } = release
      release.route = detour(schedule, train, contact.time, random) ?? release.route
      release.freedomOf = step => (schedule.option[step] === NONE ? Freedom.free : freedomOf(step))
    }
    return this.replan(releases, cutoff, effort)
  }

  /** Lifts a few trains, and puts them back in another order. */
  readonly reinsert: Move = (cutoff, effort) => {
    const { neighbourhoods, random } = this
    const trains = neighbourhoods.gather(neighbourhoods.seed(), Math.floor(8 ** random.fraction()))
    return this.putBack(random.shuffle(trains), cutoff, effort)
  }

  /** Lets the trains that one train holds up all go before it. */
  readonly giveWay: Move = (cutoff, effort) => {
    const { neighbourhoods, random } = this
    const culprit = neighbourhoods.contactOf(neighbourhoods.seed(), ({ kind }) => kind !== 'waits')?.other
    if (culprit === undefined) return false
    const victims = neighbourhoods.victimsOf(culprit).slice(0, Math.floor(2 * 32 ** random.fraction()))
    return this.putBack([...this.inOrderOfTime(victims), culprit], cutoff, effort)
  }

  /** Lifts some of the optional trains, and puts them back with one that is left out among them. */
  readonly makeRoom: Move = (cutoff, effort) => {
    const { schedule, random } = this
    const optional = random.shuffle([...this.relaxation.optionalTrains])
    const missing = optional.find(train => !schedule.has(train))
    if (missing === undefined) return false
    const rivals = random.chance(LNS.aimedShare) ? this.rivalsOf(missing) : []
    if (rivals.length > 0) return this.putBack([missing, ...random.shuffle(rivals)], cutoff, effort)
    const placed = optional.filter(train => schedule.has(train)).slice(0, 1 + random.below(4))
    return this.putBack(random.shuffle([missing, ...placed]), cutoff, effort)
  }

  /** Moves a train that does harm to another time in its window. Those that it would still meet keep their paths if they can. */
  readonly slide: Move = cutoff => {
    const { schedule, relaxation, neighbourhoods, random } = this
    const culprit = neighbourhoods.culprit()
    if (!culprit) return false
    const { train, victims } = culprit
    const from = relaxation.anyStart(train, random) ?? 0
    const path = this.paths.findAny({ train, from, ignores: () => true })
    const stillMet = path ? relaxation.schedule.trainsInTheWay(path) : new Set()
    const wereMet = relaxation.schedule.trainsInTheWay(schedule.paths[train])
    const relieved = victims.filter(other => wereMet.has(other) && !stillMet.has(other))
    const before = [...schedule.paths]
    const { anchored } = this
    const isValid = this.shift(train, from, [...relieved, ...neighbourhoods.followersOf(relieved, Infinity)])
    const isGain = isValid && schedule.cost < cutoff
    if (!isGain) schedule.putAll(before)
    this.anchor(anchored)
    neighbourhoods.forget()
    return isGain
  }

  /** Makes many small changes of order and route, in a plain shop only. Each has a cutoff of its own. */
  readonly resequence: Move = () => {
    const { hottest, coolest, runs } = RESEQUENCING.temperature
    const temperature = hottest * (coolest / hottest) ** ((this.runsMade++ % runs) / (runs - 1))
    this.runs.run(temperature * this.neighbourhoods.meanExcess)
    return true
  }

  /** The same, with one troubled train counting for more at first. */
  readonly favour: Move = cutoff => {
    const { neighbourhoods, schedule, random } = this
    const train = random.weighted(schedule.paths.map(({ train }) => Math.max(0, neighbourhoods.excess(train))))
    return this.runs.favour(train, RESEQUENCING.favour.temperature * neighbourhoods.meanExcess, cutoff)
  }

  /** Plans a train that has just had its turn anew, if it would gain by others making way. */
  settle(train: number): void {
    const { neighbourhoods, schedule } = this
    if (!neighbourhoods.isTroubled(train)) return
    neighbourhoods.forget()
    this.replan(neighbourhoods.release([train]), schedule.cost, this.settling)
  }

  /** Lets a troubled train go first, whatever that costs. Fails, and spoils the schedule, if another then cannot run. */
  kick(): boolean {
    const { schedule, relaxation, neighbourhoods } = this
    neighbourhoods.forget()
    const seed = Array.from({ length: 3 }, () => neighbourhoods.seed()).reduce((worst, train) =>
      neighbourhoods.excess(train) > neighbourhoods.excess(worst) ? train : worst,
    )
    const inTheWay = [...schedule.trainsInTheWay(relaxation.schedule.paths[seed])]
    const trains = [
      seed,
      ...this.inOrderOfTime(inTheWay.filter(other => other !== seed && !relaxation.cannotWait(other))),
    ]
    for (const train of trains) schedule.put(leftOut(train))
    return this.settleInTurn(trains)
  }

  /** Starts a train elsewhere in its window, whoever is in the way. It may fail, as a kick may. */
  shift(train: number, from: number, victims: readonly number[]): boolean {
    const { schedule, relaxation } = this
    const mayYield = (other: number): boolean => !relaxation.cannotWait(other)
    const path = this.paths.findAny({ train, from, ignores: step => mayYield(schedule.problem.steps.train[step]) })
    if (!path) return false
    const lifted = [...new Set([...victims.filter(mayYield), ...schedule.trainsInTheWay(path)])]
    for (const other of [train, ...lifted]) schedule.put(leftOut(other))
    if (!schedule.tryPut(path)) return false
    this.anchor(train)
    return this.settleInTurn(this.inOrderOfTime(lifted.filter(other => other !== train)))
  }

  /** Holds one train near its start, or none. A closure is free to push, and would slide to the end of its window. */
  anchor(train?: number): void {
    this.anchored = train
    if (train === undefined) return this.replanner.anchorAt(undefined)
    const [start] = this.schedule.paths[train].starts
    const reach = Math.ceil(this.schedule.traits.usualJourney / 10)
    this.replanner.anchorAt({ train, from: start - reach, until: start + reach })
  }

  private settleInTurn(trains: readonly number[]): boolean {
    const { schedule, random } = this
    return trains.every(train => {
      const path = this.paths.findAny({ train, random })
      if (!(path && schedule.tryPut(path)) && !schedule.problem.trains.optional[train]) return false
      this.settle(train)
      return true
    })
  }

  private get runs(): Resequencing {
    return (this.resequencing ??= new Resequencing(this.schedule, this.random))
  }

  private replan(releases: Release[], cutoff: number, effort: Effort): boolean {
    return this.replanner.replan(releases, cutoff, effort) !== undefined
  }

  /** From a tenth of a journey to a whole one. */
  private anyWhile(): number {
    return this.schedule.traits.usualJourney * 0.1 * 10 ** this.random.fraction()
  }

  private inOrderOfTime(trains: number[]): number[] {
    const setOff = (train: number): number => this.relaxation.schedule.paths[train].starts.at(1) ?? 0
    return trains.sort((one, other) => setOff(one) - setOff(other))
  }

  /** The optional trains that are on the path which one would have without them. */
  private rivalsOf(train: number): number[] {
    const { trains, steps } = this.schedule.problem
    const ignores = (step: number): boolean => trains.optional[steps.train[step]] === 1
    const path = this.paths.findAny({ train, ignores, random: this.random })
    return path ? [...this.schedule.trainsInTheWay(path)].filter(other => trains.optional[other]) : []
  }

  /** A route that is good if some of the train's neighbours make way. */
  private otherRoute(train: number, neighbours: number[]): number[] | undefined {
    const { schedule, random } = this
    const yielding = neighbours.filter(other => other === train || random.chance(0.5))
    const ignores = (step: number): boolean => yielding.includes(schedule.problem.steps.train[step])
    const path = this.paths.findAny({ train, ignores, random })
    return path && stepsOf(schedule.problem, path)
  }

  /** Lifts trains, puts them back in this order, and lets everything close up. */
  private putBack(trains: number[], cutoff: number, effort: Effort): boolean {
    const { schedule, neighbourhoods, random, paths } = this
    const followers = neighbourhoods.followersOf(trains)
    const old = trains.map(train => schedule.put(leftOut(train)))
    const isPlaced = trains.every(train => {
      const from = random.chance(0.5) ? this.relaxation.anyStart(train, random) : undefined
      const later = from === undefined ? undefined : paths.findAny({ train, random, from })
      const path = later ?? paths.findAny({ train, random })
      if (path) schedule.put(path)
      return path !== undefined || schedule.problem.trains.optional[train] === 1
    })
    const releases = neighbourhoods.retime(
      [...trains.filter(train => schedule.has(train)), ...followers],
      -Infinity,
      trains,
    )
    if (isPlaced && this.replanner.replan(releases, cutoff, effort, true)) return true
    schedule.putAll(old)
    return false
  }
}
