// What a map shows at a station: its tracks, how long its loops are, and whether crossovers join the line's tracks.
import type { Metres } from './geometry'
import { formationAt, runningTracksAt } from './line-tracks'
import type { Step, TrackGraph } from './track-graph'
import type { PathPoint, TrackPath } from './track-path'

/** No loop reaches further than this from where it is seen. */
const LONGEST_HALF: Metres = 1500
/** A train stands clear of a switch by this much. */
const FOULING: Metres = 40
/** How far from a station its crossovers may lie. */
const STATION_LIMITS: Metres = 800

export interface TrackOnGround {
  isRunning: boolean
  ref?: string
  /** It leads on to the line both ways. */
  isThrough: boolean
  /** To its switches or its buffers, backward and forward. Infinite for a line that just goes on. */
  reach: [Metres, Metres]
}

export function usableLength({ reach, isThrough }: TrackOnGround): Metres | undefined {
  const metres = reach[0] + reach[1] - (isThrough ? 2 : 1) * FOULING
  return Number.isFinite(metres) ? Math.max(Math.floor(metres / 10) * 10, 0) : undefined
}

/** The running lines and sidings at a point, from right to left. */
export function tracksAt(graph: TrackGraph, point: PathPoint): TrackOnGround[] {
  const feet = formationAt(graph, point, step => ['running', 'siding'].includes(graph.trackOf(step).role))
  return feet.map(({ step, share }) => {
    const [back, ahead] = [follow(graph, step ^ 1, 1 - share), follow(graph, step, share)]
    const { role, ref } = graph.trackOf(step)
    return {
      isRunning: role === 'running',
      ref,
      isThrough: back.leadsOn && ahead.leadsOn,
      reach: [back.metres, ahead.metres],
    }
  })
}

/** Follows a track to where it joins another that trains run on. The straight way may be a trap siding, so all are tried. */
function follow(graph: TrackGraph, first: Step, share: number): { metres: Metres; leadsOn: boolean } {
  const open = [{ step: first, metres: (1 - share) * graph.length(first), joined: Infinity }]
  const seen = new Set<Step>()
  let deadEnd: Metres | undefined
  for (let top = open.pop(); top; top = open.pop()) {
    const { step, metres } = top
    if (seen.size === seen.add(step).size) continue
    const joins = graph.merging(step).some(other => ['running', 'siding'].includes(graph.trackOf(other).role))
    const joined = Math.min(top.joined, joins ? metres : Infinity)
    const isLine = graph.trackOf(step).role === 'running'
    if (isLine && metres > Math.min(LONGEST_HALF, joined + 100)) return { metres: joined, leadsOn: true }
    const onward = graph.onward(step).filter(next => graph.trackOf(next).role !== 'yard')
    if (onward.length === 0) deadEnd ??= Math.min(metres, joined)
    if (metres > 2 * LONGEST_HALF) continue
    for (const next of onward.reverse()) open.push({ step: next, metres: metres + graph.length(next), joined })
  }
  return { metres: deadEnd ?? Infinity, leadsOn: false }
}

/**
 * Whether a train that runs through can change track to its left, to its right, both or neither. Both paths lead away
 * from the station.
 */
export function crossoverHands(behind: TrackPath, ahead: TrackPath): number {
  const { graph } = ahead
  const [from, to] = [behind, ahead].map(({ length }) => Math.min(STATION_LIMITS, length / 2))
  const entries = runningTracksAt(graph, behind.reversed().at(behind.length - from))
  const exits = runningTracksAt(graph, ahead.at(to)).map(({ step }) => step)
  const hands = new Set<number>()
  entries.forEach(({ step: first, share }, entry) => {
    const open = [{ step: first, metres: (1 - share) * graph.length(first) }]
    const seen = new Set<Step>()
    for (const { step, metres } of open) {
      if (seen.size === seen.add(step).size) continue
      if (exits.includes(step)) hands.add(Math.sign(exits.indexOf(step) - entry))
      else if (metres < 1.5 * (from + to)) {
        const onward = graph.onward(step).filter(next => graph.trackOf(next).role !== 'yard')
        for (const next of onward) open.push({ step: next, metres: metres + graph.length(next) })
      }
    }
  })
  hands.delete(0)
  return hands.size
}
