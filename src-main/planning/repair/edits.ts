// What the planner has changed among the pins and requests, since the plan on the screen was found.
import type { Day } from '../../railway/calendar/day'
import { listDays } from '../../railway/calendar/day-set'
import { withoutDays } from '../../railway/dates/occurrence'
import type { Pin } from '../../railway/model/pins'
import type { Closure, Delay, ExtraTrain, OnDays, Project } from '../../railway/model/project'
import type { Restriction } from '../../railway/model/restrictions'

/** What has come, gone or changed. A changed thing is there as it was and as it is. */
export interface Edits {
  pins: Pin[]
  delays: Delay[]
  extraTrains: ExtraTrain[]
  closures: Closure[]
  restrictions: Restriction[]
  /** In a project with a period: the days on which any of them differs. */
  days: Day[]
}

export function editsBetween(before: Project, after: Project): Edits {
  const days = new Set<Day>()
  const byDay = <Thing extends OnDays>(things: Thing[]): Map<string, { thing: Thing; day?: Day }> =>
    new Map(
      things.flatMap(thing => {
        const text = JSON.stringify(withoutDays(thing))
        return (thing.days ? listDays(thing.days) : [undefined]).map(day => [`${day} ${text}`, { thing, day }] as const)
      }),
    )
  const differing = <Thing extends OnDays>(listOf: (project: Project) => Thing[]): Thing[] => {
    const [old, now] = [byDay(listOf(before)), byDay(listOf(after))]
    const found = [...old, ...now].flatMap(([key, each]) => (old.has(key) && now.has(key) ? [] : [each]))
    for (const { day } of found) if (day !== undefined) days.add(day)
    return [...new Set(found.map(({ thing }) => thing))]
  }
  return {
    pins: differing(project => project.pins),
    delays: differing(project => project.delays),
    extraTrains: differing(project => project.extraTrains),
    closures: differing(project => project.closures),
    restrictions: differing(project => project.restrictions),
    days: [...days].sort((one, other) => one - other),
  }
}

/** The trains that the edits name. */
export function editedTrains({ pins, delays, extraTrains }: Edits): string[] {
  const pinned = pins.flatMap(({ train, before }) => (before === undefined ? [train] : [train, before]))
  return [...pinned, ...delays.map(({ train }) => train), ...extraTrains.map(({ id }) => id)]
}
