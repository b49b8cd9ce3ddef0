// A request, and what came of it, in a line each.
import { slowingWords } from '../../src-main/pictures/content/driving-words'
import { readDays, readPeriod, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { formatDuration, parseTime } from '../../src-main/railway/calendar/time'
import type {
  ClosesEntry,
  MaintenanceEntry,
  ProjectFile,
  RequestEntry,
  WindowEntry,
} from '../../src-main/railway/file/project-file'
import { nameIn } from '../../src-main/railway/model/names'
import type { Project } from '../../src-main/railway/model/project'
import { placeName } from '../../src-main/railway/routes/routes'
import { TIME } from '../common/forms/typed-values'
import { daysWords, hoursWords } from '../common/words'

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

export function statedHours(file: ProjectFile, days: DaysEntry | undefined, from: string, until: string): string {
  const held = file.period && readDays(days, readPeriod(file.period), file.calendars)
  return hoursWords(held, parseTime(from), parseTime(until))
}

export function worksWords({ beside, buffer }: Pick<MaintenanceEntry, 'beside' | 'buffer'>): string[] {
  return [
    ...(beside ? [`${slowingWords(beside)} beside`] : []),
    ...(buffer ? [`buffer ${formatDuration(buffer)}`] : []),
  ]
}

export function describeRequest(project: Project, request: RequestEntry): { where: string; when: string } {
  const name = (station = ''): string => placeName(project, 'station', station)
  const list = (...parts: (string | undefined | 0)[]): string => parts.filter(Boolean).join(' · ')
  switch (request.type) {
    case 'train': {
      const { calls, from, to, departure, arrival, repeat, buffer } = request
      const timed = (calls ?? request.stops ?? []).filter(stop => typeof stop !== 'string')
      return {
        where: `${name(calls?.[0].station ?? from)} → ${name(calls?.at(-1)?.station ?? to)}`,
        when: list(
          departure && `Departs ${windowWords(departure)}`,
          ...timed.flatMap(stop => [
            stop.arrival && `at ${name(stop.station)} ${windowWords(stop.arrival)}`,
            stop.departure && `leaves ${name(stop.station)} ${windowWords(stop.departure)}`,
          ]),
          arrival && `Arrives ${windowWords(arrival)}`,
          repeat && `every ${formatDuration(repeat.every)}`,
          ...worksWords({ buffer }),
        ),
      }
    }
    case 'maintenance':
      return {
        where: closesWords(project, request.closes),
        when: list(
          `${formatDuration(request.duration)}, starting ${windowWords(request.start)}`,
          ...worksWords(request),
        ),
      }
    case 'blockade':
    case 'restriction':
      return {
        where: closesWords(project, [request]),
        when: list(
          `${TIME.write(request.from)}–${TIME.write(request.until)}`,
          request.type === 'restriction' ? slowingWords(request) : undefined,
        ),
      }
    case 'delay':
      return {
        where: `Train ${nameIn(project, request.train)} at ${name(request.station)}`,
        when: list(
          request.departure && `Leaves ${formatDuration(request.departure)} late`,
          request.run && `Loses ${formatDuration(request.run)} on the next run`,
        ),
      }
  }
}

/** `Mon–Thu 3–27 March`, `3 of 2–15 March`. Nothing for a one-day project. */
export function requestDaysWords({ period, calendars }: ProjectFile, request: RequestEntry): string {
  if (!period) return ''
  const days = daysWords(readDays(request.days, readPeriod(period), calendars))
  if (request.type !== 'train' && request.type !== 'maintenance') return days
  const { count, sameTimes } = request
  const share = count === undefined ? '' : count === 1 ? 'Once, in ' : `The cheapest ${count} of `
  return share + days + (sameTimes === false && count !== 1 ? ', times may differ' : '')
}
