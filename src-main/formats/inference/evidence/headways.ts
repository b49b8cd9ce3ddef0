// How closely trains may follow each other, from the gaps that stated times keep on one track.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import type { LayoutEdge } from '../layout'
import { areCoupled, LEAST_HEADWAY } from './overtakes'
import { areStated, countApart, isRepeated, PROOF, shareOfRuns, type RunPair } from './witnesses'

export const USUAL_HEADWAY: Duration = 3 * MINUTE
const STEP: Duration = 30
/** Rounding alone makes two minutes look like one now and then, so less needs more evidence. */
const SHORT = { under: 2 * MINUTE, pairs: 5, share: 0.05 }
const SLIPS = 0.02
/** Where this share of the runs are closer than usual, guessed times or not, the signals allow it. */
const CROWDED = 0.1

export interface Headways {
  /** Undefined for a single block. */
  headway?: Duration
  /** What so many trains keep that it is no guess. */
  known?: Duration
}

/** The least gap that the file states between two runs that follow each other. */
function statedGap({ a, b, shift }: RunPair): Duration {
  return Math.min(
    areStated(a.from, b.from, 'departure') ? b.from.departure + shift - a.from.departure : Infinity,
    areStated(a.to, b.to, 'arrival') ? b.to.arrival + shift - a.to.arrival : Infinity,
  )
}

/** A single track stays one block, unless trains follow each other into it. */
export function headwaysKept(edge: LayoutEdge, isSingle: boolean): Headways {
  const followers = edge.pairs.filter(
    pair => pair.a.forward === pair.b.forward && pair.a.from.line === pair.b.from.line && !areCoupled(pair),
  )
  const inOneBlock = followers.filter(({ a, b, shift }) => {
    const doubt = areStated(a.to, a.to, 'arrival') && areStated(b.from, b.from, 'departure') ? 0 : MINUTE
    return a.to.arrival - b.from.departure - shift > (doubt && doubt + a.leeway.sooner + b.leeway.later)
  })
  if (isSingle && !isRepeated(inOneBlock, edge, SLIPS)) return {}

  const within = (most: Duration): RunPair[] =>
    followers.filter(pair => statedGap(pair) >= LEAST_HEADWAY && statedGap(pair) <= most)
  const seemClose = followers.filter(({ a, b, shift }) => b.from.departure + shift - a.from.departure < USUAL_HEADWAY)
  let headway = isRepeated(seemClose, edge, CROWDED) ? SHORT.under : USUAL_HEADWAY
  for (let gap = headway - STEP; gap >= LEAST_HEADWAY; gap -= STEP) {
    const close = within(gap + STEP - 1)
    const isShown =
      gap < SHORT.under
        ? countApart(close) >= SHORT.pairs && shareOfRuns(close, edge) >= SHORT.share
        : isRepeated(close, edge, SLIPS / 2)
    if (isShown) headway = gap
  }
  const gaps = [...new Set(followers.map(statedGap))].filter(gap => gap < Infinity).sort((x, y) => x - y)
  const known = gaps.find(gap => countApart(within(gap)) >= PROOF)
  return { headway, known: known === undefined ? undefined : Math.max(known, headway) }
}
