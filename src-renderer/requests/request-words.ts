// A request, and what came of it, in a line each.
import { formatClock, formatDuration } from '../../src-main/railway/calendar/time'
import type { ClosesEntry, RequestEntry, WindowEntry } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { placeName } from '../../src-main/railway/routes/routes'
import { TIME } from '../common/forms/typed-values'
import { countOf } from '../common/words'

function windowWords({ earliest, latest, wish }: WindowEntry): string {
  const [from, until, wished] = [earliest, latest, wish].map(time => time && TIME.write(time))
  const span =
    from && until ? (from === until ? from : `${from}–${until}`) : from ? `from ${from}` : until && `by ${until}`
  return span && wished ? `${span}, best ${wished}` : (span ?? `about ${wished}`)
}

export function closesWords(project: Project, closes: ClosesEntry): string {
  const [{ section, station = '', track }] = closes
  const place = section === undefined ? placeName(project, 'station', station) : placeName(project, 'section', section)
  const more = closes.length > 1 ? ` and ${closes.length - 1} more` : ''
  return `${place}, ${track === undefined ? 'all tracks' : `track ${track}`}${more}`
}

export function describeRequest(project: Project, request: RequestEntry): { where: string; when: string } {
  const name = (station = ''): string => placeName(project, 'station', station)
  const list = (...parts: (string | undefined | 0)[]): string => parts.filter(Boolean).join(' · ')
  switch (request.type) {
    case 'train': {
      const { calls, from, to, departure, arrival, repeat } = request
      return {
        where: `${name(calls?.[0].station ?? from)} → ${name(calls?.at(-1)?.station ?? to)}`,
        when: list(
          departure && `Departs ${windowWords(departure)}`,
          arrival && `Arrives ${windowWords(arrival)}`,
          repeat && `every ${formatDuration(repeat.every)}`,
        ),
      }
    }
    case 'maintenance':
      return {
        where: closesWords(project, request.closes),
        when: `${formatDuration(request.duration)}, starting ${windowWords(request.start)}`,
      }
    case 'blockade':
    case 'restriction':
      return {
        where: closesWords(project, [request]),
        when: `${TIME.write(request.from)}–${TIME.write(request.until)}`,
      }
    case 'delay':
      return {
        where: `Train ${request.train} at ${name(request.station)}`,
        when: list(
          request.departure && `Leaves ${formatDuration(request.departure)} late`,
          request.run && `Loses ${formatDuration(request.run)} on the next run`,
        ),
      }
  }
}

export interface RequestOutcome {
  placed: boolean
  text: string
  time?: number
}

/** What the plan did with a request, counting its repeats. Delays are not placed, and have no outcome. */
export function outcomeOf({ id, type }: RequestEntry, plan: Timetable): RequestOutcome | undefined {
  const isOurs = (other: { id: string }): boolean => other.id === id || other.id.startsWith(`${id}#`)
  const refused = plan.unplaced.filter(isOurs)
  const trains = type === 'train' ? plan.trains.filter(isOurs) : []
  if (refused.length > 0) {
    const share = trains.length > 0 ? `${refused.length} of ${refused.length + trains.length} not` : 'Not'
    return { placed: false, text: `${share} placed. ${refused[0].reason}` }
  }
  const closure = plan.closures.find(other => other.id === id)
  const start = closure?.start ?? trains.at(0)?.calls[0].departure
  const end = closure?.end ?? trains.at(-1)?.calls.at(-1)?.arrival
  if (start === undefined || end === undefined) return undefined
  const lead = closure ? 'Closed' : trains.length > 1 ? `${countOf(trains.length, 'train')} run` : 'Runs'
  return { placed: true, text: `${lead} ${formatClock(start)}–${formatClock(end)}`, time: start }
}
