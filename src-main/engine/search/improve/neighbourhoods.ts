import { stepsOf, type Board } from '../board'
import type { Ideal } from '../ideal'
import type { Random } from '../random'
import { Freedom, type Release } from '../tree/draft'
import { Contacts } from './contacts'

const MOST_FOLLOWERS = Number(process.env.FOL ?? 12)

/** Chooses the trains, or the slice of time, to plan anew: around a train that costs more than it would alone. */
export class Neighbourhoods {
  readonly contacts: Contacts
  private troubled?: { trains: number[]; weights: number[] }

  constructor(
    private readonly board: Board,
    private readonly ideal: Ideal,
    private readonly random: Random,
  ) {
    this.contacts = new Contacts(board, ideal)
  }

  /** Call when the board has changed. */
  forget(): void {
    this.contacts.forget()
    this.troubled = undefined
  }

  /** What a train costs beyond the least that it could. */
  excess(train: number): number {
    return this.board.pathCost[train] - this.ideal.leastCost[train]
  }

  seed(): number {
    const { trains, weights } = (this.troubled ??= this.findTroubled())
    return trains.length > 0 ? trains[this.random.weighted(weights)] : this.random.below(this.board.paths.length)
  }

  /** A train and others in its way, or in theirs, between two times. */
  gather(seed: number, size: number, from = -Infinity, until = Infinity): number[] {
    const { random } = this
    const trains = [seed]
    for (let tries = 0; trains.length < size && tries < 6 * size; tries++) {
      const contacts = this.contacts.of(random.pick(trains))
      if (contacts.length === 0) continue
      const { other, time } = random.pick(contacts)
      if (time >= from && time <= until && !trains.includes(other)) trains.push(other)
    }
    return trains
  }

  /** Frees trains between two times. After that they keep their order, and so do the trains that wait for them. */
  release(trains: number[], from = -Infinity, until = Infinity): Release[] {
    const { board } = this
    const freedomOf = (step: number): Freedom =>
      board.end[step] < from ? Freedom.settled : board.start[step] <= until ? Freedom.free : Freedom.unpinned
    const releases = trains.map((train): Release => {
      if (board.has(train)) return { train, route: stepsOf(board.problem, board.paths[train]), freedomOf }
      return { train, route: this.ideal.routeOf(train), freedomOf: () => Freedom.free }
    })
    return [...releases, ...this.unpin(this.followersOf(trains), from)]
  }

  unpin(trains: number[], from = -Infinity): Release[] {
    const { board } = this
    const freedomOf = (step: number): Freedom => (board.end[step] < from ? Freedom.settled : Freedom.unpinned)
    return trains.map(train => ({ train, route: stepsOf(board.problem, board.paths[train]), freedomOf }))
  }

  /** The trains that lose time by waiting for these, directly or not. */
  followersOf(trains: number[]): number[] {
    const all = [...trains]
    for (let index = 0; index < all.length && all.length < trains.length + MOST_FOLLOWERS; index++) {
      for (const { other, kind } of this.contacts.of(all[index])) {
        if (kind === 'waits' && this.excess(other) > 0 && !all.includes(other)) all.push(other)
      }
    }
    return all.slice(trains.length)
  }

  private findTroubled(): { trains: number[]; weights: number[] } {
    const { board, ideal } = this
    const trains: number[] = []
    for (let train = 0; train < board.paths.length; train++) {
      if (this.excess(train) > 0.01) trains.push(train)
    }
    const placed = trains.filter(train => board.has(train)).map(train => this.excess(train))
    const dearest = placed.reduce((most, excess) => Math.max(most, excess), 1)
    const weights = trains.map(train =>
      Math.sqrt(board.has(train) ? board.pathCost[train] - ideal.leastCost[train] : dearest),
    )
    return { trains, weights }
  }
}
