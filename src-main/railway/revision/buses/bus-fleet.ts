// The fewest buses that can run some trips: a least path cover, which is the trips less a greatest matching of each to
// one that the same bus can run next (Kuhn's augmenting paths).
import { listDays } from '../../calendar/day-set'
import { dayOffset } from '../../calendar/day-start'
import { MINUTE, type Duration, type Time } from '../../calendar/time'
import type { OnDays, Project } from '../../model/project'
import { linksOf } from '../../routes/routes'
import { nearestFirst } from '../../routes/shortest-paths'
import type { BusTrip } from './bus-trips'
import { roadTimeOf } from './road-times'

/** Between two trips of one bus, beside any empty run. */
const LAYOVER = 5 * MINUTE
/** After a pause this long, every bus can be anywhere. */
const FRESH_START = 240 * MINUTE

interface Duty {
  from: string
  to: string
  begin: Time
  end: Time
}

/** With a period, the most that any one spell of trips needs. A bus may run empty between trips. */
export function busesNeeded(project: Project, trips: readonly (BusTrip & OnDays)[]): number {
  const { period, timezone } = project
  const duties = trips.flatMap(({ calls, days }) => {
    const [first, last] = [calls[0], calls[calls.length - 1]]
    const starts = period && days ? listDays(days).map(day => dayOffset(period.from, day, timezone)) : [0]
    return starts.map(start => ({
      from: first.station,
      to: last.station,
      begin: start + first.departure,
      end: start + last.arrival,
    }))
  })
  const spells: Duty[][] = []
  let until = -Infinity
  for (const duty of duties.sort((a, b) => a.begin - b.begin)) {
    if (duty.begin > until + FRESH_START) spells.push([])
    spells[spells.length - 1].push(duty)
    until = Math.max(until, duty.end)
  }
  const emptyRun = emptyRuns(project)
  const canFollow = (one: Duty, next: Duty): boolean => one.end + LAYOVER + emptyRun(one.to, next.from) <= next.begin
  return spells.reduce((most, spell) => Math.max(most, leastCover(spell, canFollow)), 0)
}

function emptyRuns(project: Project): (from: string, to: string) => Duration {
  const known = new Map<string, Map<string, Duration>>()
  return (from, to) => {
    if (!known.has(from)) {
      const reached = nearestFirst(linksOf(project), from, ({ section }) => roadTimeOf(project, section) ?? Infinity)
      known.set(from, new Map([...reached].map(({ station, distance }) => [station, distance])))
    }
    return known.get(from)?.get(to) ?? Infinity
  }
}

function leastCover(duties: Duty[], canFollow: (one: Duty, next: Duty) => boolean): number {
  const followers = new Map(duties.map(duty => [duty, duties.filter(next => canFollow(duty, next))]))
  const before = new Map<Duty, Duty>()
  const findsNext = (duty: Duty, seen: Set<Duty>): boolean => {
    const options = followers.get(duty) ?? []
    const next =
      options.find(each => !before.has(each)) ??
      options.find(each => {
        const rival = before.get(each)
        return !seen.has(each) && rival !== undefined && findsNext(rival, seen.add(each))
      })
    if (next) before.set(next, duty)
    return next !== undefined
  }
  return duties.filter(duty => !findsNext(duty, new Set())).length
}
