// What the notice has to tell. Over several days that is each way in which a train changes, once.
import { daysInBoth, hasNoDays, NO_DAYS, shiftedDays, spanOfDays } from '../../railway/calendar/day-set'
import { isDated } from '../../railway/dates/occurrence'
import { groupBy } from '../../railway/group-by'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { changesOf, type ChangeTotals, type TrainChange } from '../../railway/revision/changes'
import { datedChangesOf } from '../../railway/revision/dated-changes'
import { publishedTrains, type PublishedTrain } from '../exporting/published'
import { variantsOf } from '../exporting/variants'
import { trainsByClocks } from './clocks'
import type { NoticeChanges } from './listings'

export interface ToldTrain extends PublishedTrain {
  /** Its id in the project. */
  source: string
  change?: TrainChange
}

export interface ToldChanges {
  project: Project
  timetable: Timetable
  changes: NoticeChanges & { totals: ChangeTotals }
  /** Those that the plan touches, in the order in which they leave. */
  trains: ToldTrain[]
}

export function toldChanges(source: Project, plan: Timetable): ToldChanges {
  const changes: ToldChanges['changes'] = isDated(source)
    ? datedChangesOf(source, plan).changes
    : changesOf(source, plan)
  const { project, timetable, sourceIds } = variantsOf(source, plan)
  const turned = changes.turns.flatMap(({ from, to, days, daysLater = 0 }) => [
    { train: from, days },
    { train: to, days: days && shiftedDays(days, daysLater) },
  ])
  const changesOfTrain = groupBy(changes.trains, ({ train }) => train)
  const touches = groupBy(
    [...changes.trains, ...changes.cancellations, ...turned, ...changes.shunts],
    ({ train }) => train,
  )
  const sourceOf = (id: string): string => sourceIds.get(id) ?? id
  const touched = timetable.trains.filter(train => touches.get(sourceOf(train.id))?.some(other => share(train, other)))
  const trains = publishedTrains(project, { ...timetable, trains: touched }).map(published => {
    const id = sourceOf(published.train.id)
    return { ...published, source: id, change: changesOfTrain.get(id)?.find(change => share(published.train, change)) }
  })
  const leaves = ({ train, calls }: ToldTrain): number => train.calls[0].departure ?? calls[0].departure ?? 0
  const firstDay = ({ train }: ToldTrain): number => spanOfDays(train.days ?? NO_DAYS)?.from ?? 0
  return {
    project,
    timetable,
    changes,
    trains: trains
      .flatMap(train => trainsByClocks(project, train))
      .sort((a, b) => leaves(a) - leaves(b) || firstDay(a) - firstDay(b)),
  }
}

const share = (one: OnDays, other: OnDays): boolean =>
  !one.days || !other.days || !hasNoDays(daysInBoth(one.days, other.days))
