// What a plan does to the service, in a planner's terms. In a project with a period, every day counts.
import { listDays } from '../calendar/day-set'
import { MINUTE, type Duration } from '../calendar/time'
import { isDated } from '../dates/occurrence'
import type { OnDays, Project, Train } from '../model/project'
import type { Revision, Timetable } from '../model/revision'
import { changesOf, type ChangeLists } from '../revision/changes'
import { datedChangesOf } from '../revision/dated-changes'

export interface Figures {
  /** Master trains that are retimed, moved to another track, diverted or cancelled. */
  changed: number
  /** Seconds, added up. An early arrival makes up for nothing. */
  late: Duration
  /** Wholly or in part. */
  cancelled: number
  unserved: number
  /** Counted for the train that leaves. */
  brokenConnections: number
  busTrips: number
}

export const FIGURE_NAMES: Record<keyof Figures, string> = {
  changed: 'Trains changed',
  late: 'Minutes late at destinations',
  cancelled: 'Trains cancelled, wholly or in part',
  unserved: 'Stops not served',
  brokenConnections: 'Connections broken',
  busTrips: 'Bus trips',
}

export type DatedLists = { [List in keyof ChangeLists]: (ChangeLists[List][number] & OnDays)[] }

export const changeListsOf = (project: Project, plan: Timetable): DatedLists =>
  isDated(project) ? datedChangesOf(project, plan).changes : changesOf(project, plan)

export function figuresOf(changes: DatedLists, counts: (train: string) => boolean = () => true): Figures {
  const daysOf = ({ days }: OnDays): number[] => (days ? listDays(days) : [0])
  const sum = <Entry extends OnDays>(entries: Entry[], amountOf: (entry: Entry) => number): number =>
    entries.reduce((total, entry) => total + amountOf(entry) * daysOf(entry).length, 0)
  const runs = (entries: (OnDays & { train: string })[]): number =>
    new Set(entries.flatMap(entry => daysOf(entry).map(day => `${day} ${entry.train}`))).size
  const trains = changes.trains.filter(({ train, added }) => !added && counts(train))
  const cancellations = changes.cancellations.filter(({ train }) => counts(train))
  return {
    changed: runs([...trains, ...cancellations]),
    late: sum(trains, ({ finalDelay }) => Math.max(0, finalDelay)),
    cancelled: runs(cancellations),
    unserved:
      sum(cancellations, ({ unserved }) => unserved.length) +
      sum(trains, ({ diversion }) => diversion?.missedStops.length ?? 0),
    brokenConnections: sum(changes.brokenConnections, ({ to }) => Number(counts(to))),
    busTrips: sum(cancellations, ({ bus }) => (bus ? 1 : 0)),
  }
}

export type Grouping = keyof Pick<Train, 'category' | 'operator'>

/** Only the groups that the plan touches. Trains that state none are in the group `''`. */
export function figuresBy(project: Project, changes: DatedLists, grouping: Grouping): (Figures & { group: string })[] {
  const groupOf = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, train[grouping] ?? '']))
  return [...new Set(groupOf.values())]
    .map(group => ({ group, ...figuresOf(changes, train => groupOf.get(train) === group) }))
    .filter(({ changed, brokenConnections }) => changed + brokenConnections > 0)
}

/** Lateness is in minutes, and never rounded down to none. */
export function figureInWords(figures: Figures | undefined, name: keyof Figures): string {
  const value = figures?.[name] ?? 0
  if (name !== 'late' || value === 0) return String(value)
  return String(value < 10 * MINUTE ? Math.max(0.1, Math.round(value / 6) / 10) : Math.round(value / MINUTE))
}

/** `12 trains changed, 34 min late at destinations, 2 cancelled` */
export function figuresInWords(figures: Figures): string {
  const { changed, late, cancelled, unserved, brokenConnections, busTrips } = figures
  const some = (count: number, noun: string, rest = ''): string | false =>
    count > 0 && `${count} ${noun}${count === 1 ? '' : 's'}${rest}`
  return [
    some(changed, 'train', ' changed') || 'No train changed',
    late > 0 && `${figureInWords(figures, 'late')} min late at destinations`,
    cancelled > 0 && `${cancelled} cancelled`,
    some(unserved, 'stop', ' not served'),
    some(brokenConnections, 'connection', ' broken'),
    some(busTrips, 'bus trip'),
  ]
    .filter(Boolean)
    .join(', ')
}

/** The share of a plan's cost that a better one could save. It is rounded up, since it is a promise. */
export function qualityInWords({ status, cost, bound }: Partial<Pick<Revision, 'status' | 'cost' | 'bound'>>): string {
  if (status === 'optimal') return 'the best possible'
  if (!cost || !bound || bound >= cost) return 'not proven the best possible'
  return `at most ${Math.ceil((100 * (cost - bound)) / cost - 1e-9)} % from the best possible`
}
