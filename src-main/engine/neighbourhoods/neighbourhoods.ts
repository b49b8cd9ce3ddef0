// Related removal: chooses the trains, or the slice of time, to plan anew, by a random walk over who is in whose way
// from a train that costs more than it would alone. It only reads the schedule.
import { stepsOf, type Schedule } from '../paths/schedule'
import type { Random } from '../random'
import { Freedom, type Release } from '../tree/partial-plan'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { LNS } from '../tuning'
import { Contacts, type Contact } from './contacts'

export class Neighbourhoods {
  readonly contacts: Contacts
  private troubled?: number[]
  /** For each train, how often it has been the seed since its cost last changed. */
  private readonly tries: Int32Array
  private readonly triedAt: Float64Array

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
    private readonly random: Random,
  ) {
    this.contacts = new Contacts(schedule, relaxation)
    this.tries = new Int32Array(schedule.paths.length)
    this.triedAt = new Float64Array(schedule.paths.length)
  }

  /** Call when the schedule has changed. */
  forget(): void {
    this.contacts.forget()
    this.troubled = undefined
  }

  /** What a train costs beyond the least that it could. It bears half of each tie that it breaks. */
  excess(train: number): number {
    return this.schedule.pathCost[train] - this.relaxation.leastCost[train] + this.schedule.tiePricesOf(train) / 2
  }

  isTroubled(train: number): boolean {
    return this.excess(train) > 0.01
  }

  seed(): number {
    const { schedule, tries } = this
    const trains = (this.troubled ??= this.findTroubled())
    if (trains.length === 0) return this.random.below(schedule.paths.length)
    const dearest = trains.reduce((most, train) => Math.max(most, schedule.has(train) ? this.excess(train) : 0), 1)
    const weightOf = (train: number): number =>
      Math.sqrt(schedule.has(train) ? this.excess(train) : dearest) / (LNS.triesToHalve + tries[train])
    this.contacts.visits += 100 + trains.length
    const seed = trains[this.random.weighted(trains.map(weightOf))]
    tries[seed]++
    return seed
  }

  /** Among the placed trains that have any. */
  get meanExcess(): number {
    const placed = (this.troubled ??= this.findTroubled()).filter(train => this.schedule.has(train))
    return placed.reduce((sum, train) => sum + this.excess(train), 0) / Math.max(1, placed.length)
  }

  /** One of a train's contacts, the likelier the more time is lost to it. */
  contactOf(train: number, suits: (contact: Contact) => boolean = () => true): Contact | undefined {
    const contacts = this.contacts.of(train).filter(suits)
    const floor = this.schedule.traits.usualJourney / 100
    return contacts.at(this.random.weighted(contacts.map(({ delay }) => (floor + delay) ** 0.7)))
  }

  /** The trains that would be better off without this one, the worst off first. */
  victimsOf(train: number): number[] {
    const blocked = [...this.relaxation.schedule.trainsInTheWay(this.schedule.paths[train])]
    const direct = blocked.filter(other => other !== train && this.excess(other) > 0)
    const all = [train, ...direct]
    return [...direct, ...this.followersOf(all, Infinity)].sort((one, other) => this.excess(other) - this.excess(one))
  }

  /** A placed train that has a window, the likelier the more harm it does. */
  culprit(): { train: number; victims: number[] } | undefined {
    const { schedule, relaxation } = this
    const culprits = relaxation.optionalTrains
      .filter(train => schedule.has(train) && relaxation.windowOf(train))
      .map(train => ({ train, victims: this.victimsOf(train) }))
    const harms = culprits.map(({ victims }) => victims.reduce((sum, other) => sum + this.excess(other), 0))
    return harms.some(harm => harm > 0) ? culprits[this.random.weighted(harms)] : undefined
  }

  /** A train and others in its way, or in theirs, between two times. */
  gather(seed: number, size: number, from = -Infinity, until = Infinity): number[] {
    const { random } = this
    const trains = [seed]
    for (let tries = 0; trains.length < size && tries < 6 * size; tries++) {
      const isNew = ({ other, time }: Contact): boolean => time >= from && time <= until && !trains.includes(other)
      const contact = this.contactOf(random.pick(trains), isNew)
      if (contact) trains.push(contact.other)
    }
    return trains
  }

  /** Frees trains between two times. After that they keep their order, and so do the trains that wait for them. */
  release(trains: number[], from = -Infinity, until = Infinity): Release[] {
    const { schedule } = this
    const freedomOf = (step: number): Freedom =>
      schedule.end[step] < from ? Freedom.settled : schedule.start[step] <= until ? Freedom.free : Freedom.retimed
    const releases = trains.map((train): Release => {
      if (!schedule.has(train))
        return {
          train,
          route: this.relaxation.routeOf(train),
          freedomOf: () => Freedom.free,
          window: this.windowFor(train, true),
        }
      const mayRoam = from === -Infinity && train === trains[0] && this.random.chance(0.5)
      return {
        train,
        route: stepsOf(schedule.problem, schedule.paths[train]),
        freedomOf,
        window: this.windowFor(train, mayRoam),
        isFlawless: this.isLong(train),
      }
    })
    return [...releases, ...this.retime(this.followersOf(trains), from)]
  }

  /** The `unchecked` ones may be in their own way. */
  retime(trains: number[], from = -Infinity, unchecked: readonly number[] = []): Release[] {
    const { schedule } = this
    const freedomOf = (step: number): Freedom => (schedule.end[step] < from ? Freedom.settled : Freedom.retimed)
    return trains.map(train => ({
      train,
      route: stepsOf(schedule.problem, schedule.paths[train]),
      freedomOf,
      window: this.windowFor(train, false),
      isFlawless: this.isLong(train) && !unchecked.includes(train),
    }))
  }

  /** Whether it is stock that turns, of whose steps a move changes only a few. */
  private isLong(train: number): boolean {
    const { journey, longestLeg } = this.schedule.traits
    return journey[train] > longestLeg[train]
  }

  /** A narrow part of a wide window, which keeps the tree small: around the present start, or else anywhere. */
  private windowFor(train: number, mayRoam: boolean): Release['window'] {
    const { schedule, random } = this
    const window = this.relaxation.windowOf(train)
    if (!window) return undefined
    const reach = Math.ceil((schedule.traits.usualJourney / 100) * 10 ** random.fraction())
    const middle = mayRoam ? window.from + random.below(window.until - window.from) : schedule.paths[train].starts[0]
    return { from: middle - reach, until: middle + reach }
  }

  /** The trains that lose time by waiting for these, directly or not. */
  followersOf(trains: number[], most = LNS.followers): number[] {
    const all = [...trains]
    for (let index = 0; index < all.length && all.length < trains.length + most; index++) {
      for (const { other, kind } of this.contacts.of(all[index])) {
        if (kind === 'waits' && this.excess(other) > 0 && !all.includes(other)) all.push(other)
      }
    }
    return all.slice(trains.length)
  }

  private findTroubled(): number[] {
    const { pathCost } = this.schedule
    this.contacts.visits += pathCost.length >> 4
    const trains: number[] = []
    for (let train = 0; train < pathCost.length; train++) {
      if (Math.abs(pathCost[train] - this.triedAt[train]) > 0.5) this.tries[train] = 0
      this.triedAt[train] = pathCost[train]
      if (this.isTroubled(train)) trains.push(train)
    }
    return trains
  }
}
