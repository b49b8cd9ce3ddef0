// Short-term associations: those of the source that a plan ends or passes to a new UID, and the turns that it makes.
import type { Day } from '../../../railway/calendar/day'
import { putsAway, type Shunt, type Turn } from '../../../railway/model/revision'
import { pushTo } from '../../collections'
import type { Association, Associations } from '../associations'
import { rangesOf, withFields } from './records'

const ASSOCIATION = {
  transaction: [2, 1],
  main: [3, 6],
  other: [9, 6],
  from: [15, 6],
  until: [21, 6],
  weekdays: [27, 7],
  category: [34, 2],
  otherDay: [36, 1],
  location: [37, 7],
  diagram: [46, 1],
  use: [47, 1],
  kind: [79, 1],
} as const
const OTHER_DAY = new Map([
  [-1, 'P'],
  [0, 'S'],
  [1, 'N'],
])
const NEXT_WORKING = withFields('AA', ASSOCIATION, { category: 'NP', diagram: 'T', use: 'O' })

/** One schedule on one day, as it runs in the plan. */
export interface Working {
  uid: string
  day: Day
  /** The code of each of its locations. */
  places: string[]
  /** The project's stations at its ends, where it holds them. */
  starts?: string
  ends?: string
  /** The project's trains that stand for it, and the day that they have there. */
  trains: string[]
  projectDay: Day
}

/** One for each day on which it is made. */
export type DatedTurn = Omit<Turn, 'days'> & { day: Day }

export class AssociationWriter {
  private readonly bySource = new Map<string, Working[]>()
  private readonly byTrain = new Map<string, Working[]>()
  private readonly sourceDays = new Set<Day>()
  private readonly records = new Map<string, Day[]>()

  /** What now runs in place of the source's train on one of its days: nothing, where it is cancelled. */
  add(source: { uid: string; day: Day } | undefined, workings: Working[]): void {
    if (source) {
      this.bySource.set(`${source.uid} ${source.day}`, workings)
      // The train that it is associated with may be of the day before or after.
      for (const by of [-1, 0, 1]) this.sourceDays.add(source.day + by)
    }
    for (const working of workings)
      for (const train of working.trains) pushTo(this.byTrain, `${working.projectDay} ${train}`, working)
  }

  lines(source: Associations, turns: DatedTurn[], shunts: (Shunt & { day: Day })[]): string[] {
    const at = (train: string, day: Day, end: 'starts' | 'ends', station: string): Working | undefined =>
      this.byTrain.get(`${day} ${train}`)?.find(working => working[end] === station)
    const made = new Map(
      turns.flatMap(({ station, from, to, day, daysLater = 0 }) => {
        const [arriving, leaving] = [at(from, day, 'ends', station), at(to, day + daysLater, 'starts', station)]
        return arriving && leaving ? [[arriving, leaving] as const] : []
      }),
    )
    const isSpokenFor = {
      ends: new Set<Working | undefined>(made.keys()),
      starts: new Set<Working | undefined>(made.values()),
    }
    for (const shunt of shunts) {
      const end = putsAway(shunt) ? 'ends' : 'starts'
      isSpokenFor[end].add(at(shunt.train, shunt.day, end, shunt.station))
    }
    for (const day of this.sourceDays) {
      for (const association of source.inForce(day)) {
        const [main, other] = this.partners(association, day)
        const isTurn = association.category === 'NP'
        const isMade = isTurn && main !== undefined && other !== undefined && made.get(main) === other
        if (isMade) made.delete(main)
        const isBroken = isTurn && !isMade && (isSpokenFor.ends.has(main) || isSpokenFor.starts.has(other))
        const holds = main && other && !isBroken
        if (holds && main.uid === association.main && other.uid === association.other) continue
        this.write(association.record, { category: '', otherDay: '', use: '', kind: 'C' }, day)
        if (holds) this.join(association.record, main, other)
      }
    }
    for (const [main, other] of made)
      this.join(withFields(NEXT_WORKING, ASSOCIATION, { location: main.places.at(-1) }), main, other)
    return [...this.records].flatMap(([record, days]) =>
      rangesOf(days.sort((a, b) => a - b)).map(range => withFields(record, ASSOCIATION, range)),
    )
  }

  /** The workings that still arrive at its location and leave it. A train that the project lacks runs as it did. */
  private partners({ main, other, location, category, daysLater }: Association, day: Day): (Working | undefined)[] {
    const find = (uid: string, own: Day, need: 'arrives' | 'leaves'): Working | undefined => {
      const workings = this.bySource.get(`${uid} ${own}`)
      if (!workings) return { uid, day: own, places: [], trains: [], projectDay: own }
      return workings.find(({ places }) =>
        (need === 'arrives' ? places.slice(1) : places.slice(0, -1)).includes(location),
      )
    }
    return category === 'JJ'
      ? [find(main, day, 'leaves'), find(other, day + daysLater, 'arrives')]
      : [find(main, day, 'arrives'), find(other, day + daysLater, 'leaves')]
  }

  private join(record: string, main: Working, other: Working): void {
    const otherDay = OTHER_DAY.get(other.day - main.day)
    if (otherDay) this.write(record, { main: main.uid, other: other.uid, otherDay, kind: 'N' }, main.day)
  }

  private write(record: string, fields: Partial<Record<keyof typeof ASSOCIATION, string>>, day: Day): void {
    const undated = withFields(record, ASSOCIATION, { ...fields, transaction: 'N', from: '', until: '', weekdays: '' })
    pushTo(this.records, undated, day)
  }
}
