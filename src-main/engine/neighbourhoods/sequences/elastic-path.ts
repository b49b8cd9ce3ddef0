// Job insertion: puts a lifted stretch of one train back, step by step and depth first. Each step chooses its option,
// its successor and its place among the other claims, and waits for them or pushes them. Of two ways to one place, the
// second is dropped unless it is sooner or cheaper, which makes this nearly a dynamic program. It proves nothing.
import { COST_TOLERANCE } from '../../problem/cost'
import { NONE } from '../../problem/problem'
import type { Traits } from '../../problem/traits'
import type { Random } from '../../random'
import { RESEQUENCING } from '../../tuning'
import { Placings, type Placing } from './placings'
import { Pushes } from './pushes'
import type { Sequences } from './sequences'

/** The places that have been reached are kept in a hash table, where a later one may take an earlier one's slot. */
const SLOT_BITS = 12
const SCRAMBLER = 0x9e3779b1

export class ElasticPath {
  private readonly placings: Placings
  private readonly pushes: Pushes
  private readonly reached = {
    key: new Int32Array(1 << SLOT_BITS),
    time: new Float64Array(1 << SLOT_BITS),
    score: new Float64Array(1 << SLOT_BITS),
  }
  private readonly taken: Placing[] = []
  private best: Placing[] = []
  /** Goes into each key, so that the table need not be emptied. */
  private searches = 0
  private triesLeft = 0
  private rejoin = NONE

  constructor(
    private readonly sequences: Sequences,
    { usualJourney, slackWorth }: Traits,
    random: Random,
  ) {
    this.placings = new Placings(sequences, random, RESEQUENCING.foresight * usualJourney)
    this.pushes = new Pushes(sequences, RESEQUENCING.slackWorth * slackWorth)
  }

  /** Places the stretch that begins at `first`, in the best way found under the cutoff. Returns whether there is one. */
  insert(first: number, cutoff: number): boolean {
    const { pushes } = this
    this.rejoin = this.sequences.next[first]
    this.searches++
    this.best = []
    this.triesLeft = RESEQUENCING.triesAStep * (this.rejoin - first + 2)
    pushes.cutoff = cutoff
    pushes.scoreCutoff = Infinity
    this.search(first, 0)
    pushes.scoreCutoff = Infinity
    const { best } = this
    return best.length > 0 && best.every((placing, at) => this.place(at ? best[at - 1].successor : first, placing))
  }

  private search(step: number, depth: number): void {
    const { sequences, pushes } = this
    if (step === this.rejoin) {
      this.best = this.taken.slice(0, depth)
      pushes.scoreCutoff = pushes.score - COST_TOLERANCE
      return
    }
    const { cost, strain, log } = sequences
    const { times, links } = log
    for (const placing of this.placings.of(step)) {
      if (this.triesLeft-- <= 0 || pushes.score >= pushes.scoreCutoff) return
      this.taken[depth] = placing
      if (this.place(step, placing) && this.isNew(placing)) this.search(placing.successor, depth + 1)
      log.undo(times, links)
      sequences.cost = cost
      sequences.strain = strain
    }
  }

  private place(step: number, { option, successor, behind, start }: Placing): boolean {
    const { sequences, pushes } = this
    const { steps, options } = sequences.problem
    sequences.visits += 8
    if (start > sequences.time[step]) {
      if (!pushes.push(step, start, NONE)) return false
      // It has pushed a train that it was to wait for.
      for (const ahead of behind) if (sequences.startBehind(ahead, steps.train[step]) > start) return false
    }
    for (let at = 0; at < behind.length; at++) sequences.link(options.firstClaim[option] + at, behind[at])
    sequences.extend(step, option, successor)
    return pushes.push(successor, start + options.minDuration[option], step)
  }

  /** Whether no earlier way to the place just taken was as soon and as cheap. */
  private isNew({ option, successor, behind }: Placing): boolean {
    const { reached } = this
    const { score } = this.pushes
    const time = this.sequences.time[successor]
    let key = scrambled(scrambled(scrambled(0, this.searches), option), successor)
    for (const ahead of behind) key = scrambled(key, ahead)
    const slot = key >>> (32 - SLOT_BITS)
    if (reached.key[slot] === key && reached.time[slot] <= time && reached.score[slot] <= score + COST_TOLERANCE)
      return false
    reached.key[slot] = key
    reached.time[slot] = time
    reached.score[slot] = score
    return true
  }
}

const scrambled = (key: number, value: number): number => Math.imul((key ^ (key >>> 15)) + value, SCRAMBLER)
