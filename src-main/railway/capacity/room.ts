// Where there is room on a corridor: capacity used, gaps for work and spare paths, before and after a revision.
import type { Day } from '../calendar/day'
import { DAY, formatClock, type Duration } from '../calendar/time'
import { isDated, runId } from '../dates/occurrence'
import type { Span } from '../dates/spans'
import { unroll } from '../dates/unroll'
import { InputError } from '../input-error'
import { masterTimetable } from '../model/events'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { busiestHours, capacityUse, type CapacityUse } from './compression'
import { naturalGaps, type Gap } from './gaps'
import { sparePaths, type SparePath } from './spare-paths'
import { CorridorTraffic, stretchesAlong, stretchesOfNetwork, type Stretch } from './stretches'

export const DEFAULT_GAPS = 3

export interface RoomQuestion extends Span {
  /** Every station of the corridor. */
  route: string[]
  /** In a project with a period: the day from whose start the times count. */
  day?: Day
  /** The id of a train, of which more are wanted. */
  train?: string
  /** How many gaps to give for each track, and the least that counts as one. */
  gaps?: number
  leastGap?: Duration
}

export interface Uses {
  whole: CapacityUse
  peak: CapacityUse
}

export interface StretchRoom extends Stretch {
  before: Uses
  after?: Uses
  /** From each stop to the next: in the revision, or without one in the master. */
  gaps: Gap[]
}

/** Its span is the one asked for, as far as the project holds all the traffic. */
export interface Room extends Span {
  day?: Day
  stretches: StretchRoom[]
  /** Each is absent where the train does not run on the corridor that day. */
  paths: { before?: SparePath[]; after?: SparePath[] }
  /** What limits the answer, in sentences. */
  notes: string[]
}

/** Capacity used on the whole railway. */
export function roomOnNetwork(source: Project, plan: Timetable | undefined, { day, from, until }: RoomQuestion): Room {
  return roomOn(source, plan, { day, from, until, route: [], gaps: 0 }, stretchesOfNetwork(source))
}

export function roomOn(
  source: Project,
  plan: Timetable | undefined,
  question: RoomQuestion,
  stretches = stretchesAlong(source, question.route),
): Room {
  const { day, gaps = DEFAULT_GAPS, leastGap = 0 } = question
  if (question.until <= question.from) throw InputError.at('until', `must be after ${formatClock(question.from)}`)
  const trafficOf = (timetable?: Timetable): CorridorTraffic => {
    if (!isDated(source)) return new CorridorTraffic(source, timetable ?? masterTimetable(source), stretches)
    const from = day ?? source.period.from
    // Half a day more, for what a spare path meets on its way.
    const laid = unroll(source, { from, until: from + Math.floor(question.until / DAY + 1 / 2) }, timetable)
    return new CorridorTraffic(laid.project, laid.timetable ?? masterTimetable(laid.project), stretches)
  }
  const [before, after] = [trafficOf(), plan && trafficOf(plan)]
  const notes = before.assumedRuns > 0 ? ['Runs with no stated track are taken to use the normal one.'] : []

  const { covers = question } = before.project
  const span = { from: Math.max(question.from, covers.from), until: Math.min(question.until, covers.until) }
  const known = `The project holds all traffic only from ${formatClock(covers.from)} to ${formatClock(covers.until)}`
  if (span.until <= span.from) return { ...span, day, stretches: [], paths: {}, notes: [`${known}.`] }
  if (span.from > question.from || span.until < question.until) notes.push(`${known}, so the range is cut to that.`)

  const usesOf = (traffic: CorridorTraffic, stretch: Stretch): Uses => ({
    whole: capacityUse(traffic, stretch, span),
    peak: busiestHours(traffic, stretch, span),
  })
  const stops = new Set<string>()
  for (const { calls } of source.trains) for (const { station, stop } of calls) if (stop) stops.add(station)
  const gapsOf = (stretch: Stretch): Gap[] =>
    [...stretch.tracks, ...(stretch.tracks.length > 1 ? [undefined] : [])].flatMap(track =>
      naturalGaps(after ?? before, stretch, track, span)
        .filter(({ from, until }) => until - from >= leastGap)
        .slice(0, gaps),
    )
  const { origin } = before.project
  const id = origin === undefined || question.train === undefined ? question.train : runId(question.train, origin)
  const isModel = (train: { id: string }): boolean => train.id === id
  const model = before.timetable.trains.find(isModel) ?? after?.timetable.trains.find(isModel)
  return {
    ...span,
    day,
    stretches: stretches.map(stretch => ({
      ...stretch,
      before: usesOf(before, stretch),
      after: after && usesOf(after, stretch),
      gaps: gaps === 0 ? [] : stretchesAlong(source, stretch.stations, stops).flatMap(gapsOf),
    })),
    paths: model ? { before: sparePaths(before, model, span), after: after && sparePaths(after, model, span) } : {},
    notes,
  }
}

/** Rounded up, so that the figure lies in its band. Past 100 %, it tells more of the range's edges than of the line. */
export const useInWords = ({ share, open }: CapacityUse): string =>
  open === 0 ? 'closed' : share > 1 ? 'over 100 %' : `${Math.ceil(100 * share - 1e-9)} %`

export const trackInWords = ({ track }: Gap): string => (track === undefined ? 'all tracks' : `track ${track}`)
