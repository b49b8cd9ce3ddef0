// Finds the trains of the finished project that a file's links speak of.
import type { Day } from '../../railway/calendar/day'
import {
  daysInBoth,
  daysInEither,
  daysWithout,
  hasDay,
  hasNoDays,
  shiftedDays,
  type DaySet,
} from '../../railway/calendar/day-set'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import { TIME_FIELDS, type Project, type Train } from '../../railway/model/project'
import { pushTo } from '../collections'
import type { StatedLink } from './stated-links'

export interface TrainLink extends Pick<StatedLink, 'kind' | 'station' | 'min' | 'cost' | 'isGuessed'> {
  from: Train
  to: Train
  wait: Duration
  /** Those of the first train, in a project with a period. */
  days?: DaySet
  /** Whether it holds on every day on which the two trains meet. */
  holdsAlways: boolean
}

interface Visit {
  train: Train
  time: Time
}

const keyOf = (field: string, station: string, time: Time): string => `${field} ${(time + 7 * DAY) % DAY} ${station}`

/** `day` is that of a one-day project. Links with a train that the project does not hold are left out. */
export function matchLinks(project: Project, links: readonly StatedLink[], day: Day | undefined): TrainLink[] {
  const stations = new Set(links.map(({ station }) => station))
  const visits = new Map<string, Visit[]>()
  for (const train of project.trains) {
    for (const call of train.calls.filter(({ station }) => stations.has(station))) {
      for (const field of TIME_FIELDS) {
        const time = call[field]
        if (time !== undefined) pushTo(visits, keyOf(field, call.station, time), { train, time })
      }
    }
  }
  const visitsOf = (field: string, station: string, { time, number, category }: StatedLink['from']): Visit[] =>
    (visits.get(keyOf(field, station, time)) ?? []).filter(({ train }) =>
      number === undefined ? train.category === category : number === (train.number ?? train.id),
    )

  const matched = new Map<string, TrainLink>()
  for (const link of links) {
    const { kind, station, min, cost, isGuessed } = link
    const wait = link.to.time - link.from.time
    for (const from of visitsOf('arrival', station, link.from)) {
      const stated = link.days && shiftedDays(link.days, (link.from.time - from.time) / DAY)
      for (const to of visitsOf('departure', station, link.to)) {
        const daysLater = (from.time + wait - to.time) / DAY
        const met =
          from.train.days && to.train.days && daysInBoth(from.train.days, shiftedDays(to.train.days, -daysLater))
        const days = met && stated ? daysInBoth(met, stated) : met
        const holds = days ? !hasNoDays(days) : daysLater === 0 && (!stated || day === undefined || hasDay(stated, day))
        if (!holds || from.train === to.train) continue
        const key = JSON.stringify([kind, station, from.train.id, to.train.id])
        const before = matched.get(key)?.days
        const all = days && before ? daysInEither(days, before) : days
        const holdsAlways = !met || !all || hasNoDays(daysWithout(met, all))
        matched.set(key, {
          kind,
          station,
          min,
          cost,
          isGuessed,
          from: from.train,
          to: to.train,
          wait,
          days: all,
          holdsAlways,
        })
      }
    }
  }
  return [...matched.values()]
}
