// Association (AA) records: a train joins another, divides from it, or is its next working.
import { weekdayOf, type Day } from '../../railway/calendar/day'
import { daysIn, shiftedDays, type Period } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { linkBetween, type LinkedTrain, type StatedLink } from '../driving/stated-links'

export interface Association {
  record: string
  main: string
  other: string
  location: string
  /** The days are those of the main train. */
  first: Day
  last: Day
  weekdays: string
  category: string
  /** How many days after the main train the other runs. */
  daysLater: number
  /** The short-term planning indicator. */
  kind: string
}

/** On any day the first of these holds, as for schedules. */
const PRECEDENCE = 'CNOP'
const DAYS_LATER = new Map([
  ['N', 1],
  ['P', -1],
])

export class Associations {
  private readonly all = new Map<string, Association>()

  /** `dateAt` reads the date at a position of the record. */
  add(record: string, dateAt: (from: number) => Day): void {
    const [main, other, location] = [record.slice(3, 9), record.slice(9, 15), record.slice(37, 44)].map(text =>
      text.trim(),
    )
    const [first, kind] = [dateAt(15), record.trimEnd().slice(-1)]
    const key = [main, other, first, location, record.slice(44, 46), kind].join()
    if (record[2] === 'D') return void this.all.delete(key)
    const [weekdays, category] = [record.slice(27, 34), record.slice(34, 36)]
    const daysLater = DAYS_LATER.get(record[36]) ?? 0
    const association = { record, main, other, location, first, last: dateAt(21), weekdays, category, daysLater, kind }
    this.all.set(record[2] === 'N' && this.all.has(key) ? `${key} ${this.all.size}` : key, association)
  }

  /** The records that concern any of these trains within the period. */
  recordsOf(trains: ReadonlyMap<string, unknown>, { from, until }: Period): string[] {
    return [...this.all.values()]
      .filter(
        ({ main, other, first, last }) => (trains.has(main) || trains.has(other)) && first <= until && last >= from,
      )
      .map(({ record }) => record.trimEnd())
  }

  inForce(day: Day): Association[] {
    return inVersions([...this.all.values()].filter(each => holdsOn(each, day)))
      .map(([first]) => first)
      .filter(({ kind }) => kind !== 'C')
  }

  /** `trains` has the schedules of each UID that run within the period. */
  links(trains: ReadonlyMap<string, LinkedTrain[]>, period: Period): StatedLink[] {
    const running = [...this.all.values()].filter(({ main, other }) => trains.has(main) && trains.has(other))
    return inVersions(running).flatMap(versions =>
      versions.flatMap(association => {
        const { main, other, location: station, category, daysLater, kind } = association
        if (kind === 'C' || !['JJ', 'VV', 'NP'].includes(category)) return []
        const days = daysIn(period, day => versions.find(each => holdsOn(each, day)) === association)
        const linkOf = (first: LinkedTrain, second: LinkedTrain): StatedLink | undefined =>
          category === 'JJ'
            ? linkBetween(second, first, {
                kind: 'portion',
                station,
                daysLater: -daysLater,
                days: shiftedDays(days, daysLater),
              })
            : linkBetween(first, second, { kind: category === 'NP' ? 'turn' : 'portion', station, daysLater, days })
        return (trains.get(main) ?? []).flatMap(first =>
          (trains.get(other) ?? []).flatMap(second => linkOf(first, second) ?? []),
        )
      }),
    )
  }
}

/** Those of the same trains and place together, in order of precedence. */
function inVersions(associations: Association[]): Association[][] {
  const ordered = associations.toSorted((a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind))
  return [...groupBy(ordered, ({ main, other, location }) => [main, other, location].join()).values()]
}

function holdsOn({ first, last, weekdays }: Association, day: Day): boolean {
  return first <= day && day <= last && weekdays[weekdayOf(day)] === '1'
}
