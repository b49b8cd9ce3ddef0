// Which hours a picture shows until someone chooses.
import { DAY, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { AxisSpan } from '../content/corridor'
import { keptWithin } from '../marks/frame'
import type { DiagramContent } from './diagram-content'
import { changedSpots } from './eventful'

const ROUND_TO: Duration = 30 * MINUTE
const EMPTY_DAY: AxisSpan = { from: 6 * HOUR, to: 9 * HOUR }

function spanOf(times: readonly Time[], margin: Duration): AxisSpan | undefined {
  if (times.length === 0) return undefined
  const first = times.reduce((a, b) => Math.min(a, b)) - margin
  const last = times.reduce((a, b) => Math.max(a, b)) + margin
  return { from: Math.max(0, Math.floor(first / ROUND_TO) * ROUND_TO), to: Math.ceil(last / ROUND_TO) * ROUND_TO }
}

function endsOf(paths: DiagramContent['paths']): Time[] {
  return paths.flatMap(({ pieces }) => pieces.flatMap(piece => [piece[0].time, piece[piece.length - 1].time]))
}

function requestedTimes({ closures, zones, waiting }: DiagramContent): Time[] {
  const windows = waiting.flatMap(({ departure, arrival }) => [departure, arrival])
  return [
    ...closures.flatMap(({ time }) => [time.from, time.to]),
    ...zones.flatMap(({ isAccepted, from, until }) => (isAccepted ? [] : [from, until])),
    ...windows.flatMap(({ earliest, latest, wish }) => [earliest, latest, wish]).filter(time => time !== undefined),
  ]
}

/** From the first thing on the corridor to the last. */
export function wholeTime(content: DiagramContent): AxisSpan {
  return spanOf([...endsOf(content.paths), ...requestedTimes(content)], MINUTE) ?? EMPTY_DAY
}

/** The hours of the requests and the changes, if there are any. */
export function eventfulTime(content: DiagramContent): AxisSpan | undefined {
  return spanOf([...changedSpots(content).map(({ time }) => time), ...requestedTimes(content)], 10 * MINUTE)
}

function firstDelay({ trains, delays }: Project): Time | undefined {
  const delay = delays.at(0)
  return delay && trains.find(({ id }) => id === delay.train)?.calls[delay.call].departure
}

/** A few hours to start on, as many as stay readable: from the first request, or else the busiest. */
export function openingTime(content: DiagramContent): AxisSpan {
  const whole = wholeTime(content)
  const night = content.project.origin === undefined ? undefined : eventfulTime(content)
  // Night works lie between the last trains and the first, and mean little without both.
  if (night && night.to > DAY)
    return { from: Math.max(0, night.from - HOUR), to: Math.min(night.to + HOUR, night.from + 9 * HOUR) }
  const starts = content.paths.map(({ pieces }) => pieces[0][0].time).sort((a, b) => a - b)
  let [busiest, most, last] = [whole.from, 0, 0]
  starts.forEach((start, first) => {
    while (last < starts.length && starts[last] < start + 2 * HOUR) last++
    if (last - first > most) [busiest, most] = [start, last - first]
  })
  const length = (most > 150 ? 2 : most > 20 ? 4 : 6) * HOUR
  const delayed = firstDelay(content.project)
  const from = (eventfulTime(content) ?? spanOf([delayed ?? busiest], 0))?.from ?? whole.from
  return keptWithin({ from, to: from + length }, whole)
}
