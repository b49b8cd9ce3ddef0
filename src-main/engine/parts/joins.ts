// Which parts to solve as one: those whose witnesses clash, the sooner the worse they clash and the easier they are.
import { PARTS } from '../tuning'
import type { Overlay } from './overlay'
import { isSolved, Part, type Span } from './part'
import type { PartSearch } from './part-search'
import type { Partition } from './partition'

/** Something that would raise the bound. */
export interface Task {
  parts: Part[]
  /** A guess at what it gains for each visit. */
  worth: number
  /** The bound need not rise by more than `room`. */
  run: (room: number) => Generator<undefined, void>
}

const addTo = <Key>(sums: Map<Key, number>, key: Key, amount: number): void =>
  void sums.set(key, (sums.get(key) ?? 0) + amount)

const total = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0)

export class Joins {
  /** How far the joins that proved too hard have come, by their trains. */
  private readonly trials = new Map<string, Span>()

  constructor(
    private readonly partition: Partition,
    private readonly overlay: Overlay,
    private readonly search: PartSearch,
  ) {}

  /** Lays the witnesses at the cheapest starts over each other, and sees where they clash. */
  find(): Task[] {
    const { partition, overlay } = this
    overlay.lay(partition.blockers.map(blocker => blocker.pathAt(partition.startOf(blocker))))
    for (const part of partition.parts) overlay.lay(partition.spanOf(part).witness?.paths ?? [])
    for (const blocker of partition.blockers) {
      for (const train of overlay.contactsOf(blocker.train).keys()) {
        if (partition.isBlocker(train)) continue
        const part = partition.partOf(train) ?? partition.add(partition.single(train))
        if (!part.blocker) part.attachTo(blocker)
      }
    }
    const ready = new Set([...partition.parts].filter(part => isSolved(partition.spanOf(part))))
    return [...ready].flatMap(part => {
      ready.delete(part)
      return this.joinsOf(part, ready)
    })
  }

  /** With each of some other parts, and with all the trains in its way that are in none. */
  private joinsOf(part: Part, others: ReadonlySet<Part>): Task[] {
    const { partition, overlay } = this
    const bystanders = new Map<number, number>()
    const neighbours = new Map<Part, number>()
    for (const [other, severity] of part.trains.flatMap(train => [...overlay.contactsOf(train)])) {
      const neighbour = partition.partOf(other)
      if (!neighbour && !partition.isBlocker(other)) addTo(bystanders, other, severity)
      else if (neighbour && others.has(neighbour)) addTo(neighbours, neighbour, severity)
    }
    const singles = [...bystanders.keys()].map(train => partition.single(train))
    return [
      ...[...neighbours].flatMap(([neighbour, severity]) => this.taskOf([part, neighbour], severity)),
      ...(singles.length > 0 ? this.taskOf([part, ...singles], total(bystanders.values())) : []),
    ]
  }

  private taskOf(parts: Part[], severity: number): Task[] {
    const { partition } = this
    const trains = parts.flatMap(part => part.trains)
    const blockers = new Set(parts.flatMap(({ blocker }) => blocker ?? []))
    if (blockers.size > 1 || this.search.casesOf(trains) > PARTS.mostCases) return []
    const efforts = parts.map(part => partition.spanOf(part).effort)
    // Two trees multiply, though by less than their sizes.
    const [, lesserTree] = parts
      .map((part, index) => Math.max(1, efforts[index] / partition.leastEffort(part.trains)))
      .sort((one, other) => other - one)
    const expected = 2 * total(efforts) * Math.sqrt(lesserTree)
    const effort = Math.max(expected, PARTS.retrial * (this.trials.get(keyOf(parts))?.effort ?? 0))
    return [{ parts, worth: severity / effort, run: room => this.join(parts, severity, effort, room) }]
  }

  /** A join stands only if it pays within some times the effort that was expected. */
  private *join(parts: Part[], severity: number, effort: number, room: number): Generator<undefined, void> {
    const { partition, search } = this
    if (parts.some(part => (partition.partOf(part.trains[0]) ?? part) !== part)) return
    const joined = Part.joined(parts)
    const span = partition.spanOf(joined)
    const apart = span.bound
    Object.assign(span, { stride: 2 * severity + PARTS.strideShare * apart, effort: effort / 2 })
    const earlier = this.trials.get(keyOf(parts))
    if (earlier) span.stride = earlier.stride
    if (earlier && earlier.from <= span.from && earlier.until >= span.until) span.bound = Math.max(apart, earlier.bound)
    const isDone = (): boolean => isSolved(span) || span.bound + PARTS.gain >= apart + room
    const visits = Math.max(PARTS.leastRound, PARTS.trial * effort)
    const until = search.visits + visits
    while (!isDone() && search.visits < until) yield* search.deepen(joined, span, apart + room - span.bound, visits / 2)
    if (isDone() || span.bound - apart > PARTS.paying * severity) {
      const stride = Math.max(span.stride, 2 * PARTS.strideShare * span.bound)
      for (const other of joined.spans) if (other !== span) Object.assign(other, { effort: span.effort, stride })
      partition.add(joined)
    } else this.trials.set(keyOf(parts), { ...span, effort: Math.max(span.effort, effort) })
  }
}

const keyOf = (parts: readonly Part[]): string =>
  parts
    .flatMap(({ trains }) => trains)
    .sort((one, other) => one - other)
    .join()
