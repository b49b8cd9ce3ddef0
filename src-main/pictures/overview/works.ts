// Each day of each closure, restriction and extra train of a dated project, as asked for or as a plan places it.
import type { Day } from '../../railway/calendar/day'
import { listDays, NO_DAYS, type DaySet } from '../../railway/calendar/day-set'
import { dayOffset } from '../../railway/calendar/day-start'
import type { Time } from '../../railway/calendar/time'
import { spanOfExtraTrain } from '../../railway/dates/spans'
import { groupBy } from '../../railway/group-by'
import type { ClosedTrack, Closure, ExtraTrain, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { CostShare } from '../../railway/revision/cost-shares'
import type { DatedShares } from '../../railway/revision/dated-changes'

export interface Work extends Partial<CostShare> {
  id: string
  kind: Closure['kind'] | 'restriction' | 'train'
  day: Day
  /** From the start of the period. Unless it is `settled`, they span all the time that it could take. */
  from: Time
  until: Time
  settled: boolean
  /** It is part of the master. */
  inForce: boolean
  /** Why the plan leaves it out. */
  refusal?: string
  /** What it closes or slows. */
  tracks: ClosedTrack[]
  /** The first and last station of a train. */
  ends?: [string, string]
}

/** With its times from the start of each of its days. */
type Series = Omit<Work, 'day'> & { days?: DaySet }

export function worksOf(project: Project, plan?: Timetable, shares?: DatedShares): Work[] {
  const series = [
    ...project.closures.map(askedClosure),
    ...project.extraTrains.map(askedTrain),
    ...project.restrictions.map(({ id, days, isAccepted, section, tracks, from, until }): Series => {
      const slowed = tracks.map((track): ClosedTrack => ({ kind: 'section', place: section, track }))
      return { id, days, kind: 'restriction', from, until, settled: true, inForce: isAccepted, tracks: slowed }
    }),
  ]
  return (plan ? asPlanned(series, plan) : series).flatMap(({ days = NO_DAYS, ...work }) =>
    listDays(days).map(day => {
      const start = dayOffset(project.period?.from ?? day, day, project.timezone)
      return { ...work, day, from: start + work.from, until: start + work.until, ...shares?.get(work.id)?.get(day) }
    }),
  )
}

function askedClosure({ id, days, count, kind, tracks, start, duration }: Closure): Series {
  const settled = start.earliest === start.latest && count === undefined
  const [from, until] = [start.earliest, start.latest + duration]
  return { id, days, kind, from, until, settled, inForce: kind === 'accepted', tracks }
}

function askedTrain(train: ExtraTrain): Series {
  const { id, days, calls } = train
  const ends: Work['ends'] = [calls[0].station, calls[calls.length - 1].station]
  return { id, days, kind: 'train', ...spanOfExtraTrain(train), settled: false, inForce: false, tracks: [], ends }
}

/** A day that a request with a `count` does not take is neither placed nor refused, and is left out. */
function asPlanned(series: Series[], plan: Timetable): Series[] {
  const runs = plan.trains.map(({ id, days, calls }) => ({
    id,
    days,
    start: calls[0].departure ?? 0,
    end: calls.at(-1)?.arrival ?? 0,
  }))
  const placed = groupBy([...plan.closures, ...runs], ({ id }) => id)
  const refused = groupBy(plan.unplaced, ({ id }) => id)
  return series.flatMap(asked => {
    if (asked.kind !== 'maintenance' && asked.kind !== 'train') return asked
    return [
      ...(placed.get(asked.id) ?? []).map(({ days, start, end }) => ({
        ...asked,
        days,
        from: start,
        until: end,
        settled: true,
      })),
      ...(refused.get(asked.id) ?? []).map(({ days, reason }) => ({ ...asked, days, settled: false, refusal: reason })),
    ]
  })
}
