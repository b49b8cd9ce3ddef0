// Ways to see the changes in a dense plan: fewer trains, and colour by delay.
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { ownCall, type Journey } from '../../railway/model/journeys'
import { TIME_FIELDS } from '../../railway/model/project'
import type { RevisedCall, Timetable } from '../../railway/model/revision'
import type { RunValues } from '../content/subject'
import type { DiagramContent } from './diagram-content'

export interface TrainFilter {
  hiddenCategories: ReadonlySet<string>
  /** At 0, every train is shown. */
  leastChange: Duration
  /** It is shown whatever the rest says. */
  kept?: string
}

/** The greatest difference in time. A new track counts as a second; another route or a cancellation as more than any delay. */
export function sizeOfChange(before: readonly RevisedCall[] | undefined, after: readonly RevisedCall[]): Duration {
  if (before?.length !== after.length) return Infinity
  return after.reduce((most, call, at) => {
    const old = before[at]
    if (call.station !== old.station || !call.cancelled !== !old.cancelled) return Infinity
    const isRetracked = (['track', 'line'] as const).some(
      field => old[field] !== undefined && old[field] !== call[field],
    )
    const shifts = TIME_FIELDS.map(field => Math.abs((call[field] ?? 0) - (old[field] ?? 0)))
    return Math.max(most, Number(isRetracked), ...shifts)
  }, 0)
}

/** Changes are measured from `reference`: the master, or another variant. Conflicts are never hidden. */
export function filtered(
  content: DiagramContent,
  timetable: Timetable,
  reference: Timetable,
  { hiddenCategories, leastChange, kept }: TrainFilter,
): DiagramContent {
  const [before, after] = [reference, timetable].map(
    ({ trains }) => new Map(trains.map(({ id, calls }) => [id, calls])),
  )
  const isShown = ({ train: { id, category = '' } }: Journey): boolean =>
    id === kept || (!hiddenCategories.has(category) && sizeOfChange(before.get(id), after.get(id) ?? []) >= leastChange)
  const paths = content.paths.filter(isShown)
  const shown = new Set(paths.map(({ train }) => train.id))
  const driving = content.driving.filter(({ trains }) => trains.some(({ train }) => shown.has(train.id)))
  return { ...content, paths, notes: content.notes.filter(({ path }) => shown.has(path.train.id)), driving }
}

/** Heavy lines then mean "not as in the other", and no longer "not as in the master". */
export function differingFrom(content: DiagramContent, other: Timetable): DiagramContent {
  const calls = new Map(other.trains.map(train => [train.id, train.calls]))
  const paths = content.paths.map(path => ({
    ...path,
    changed: sizeOfChange(calls.get(path.train.id), path.revised) > 0,
  }))
  return { ...content, paths }
}

/** How late each run ends. The scale goes up in steps that divide into whole minutes. */
export function delayShades({ paths }: DiagramContent): RunValues {
  const runs: RunValues['runs'] = new Map()
  let most = 0
  for (const path of paths.filter(({ role }) => role === 'existing')) {
    const minutes = path.revised.slice(1).map(({ arrival }, at) => {
      const planned = path.train.calls[ownCall(path, at + 1)]?.arrival
      return arrival === undefined || planned === undefined ? undefined : Math.max(0, arrival - planned) / MINUTE
    })
    runs.set(path.train.id, minutes)
    most = Math.max(most, ...minutes.map(late => late ?? 0))
  }
  const step = most > 20 ? 20 : 4
  return { label: 'Minutes late', max: Math.max(1, Math.ceil(most / step)) * step, runs }
}
