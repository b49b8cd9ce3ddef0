// The pins of a project file as the list shows them: one row for a train's times and tracks, and one for each ruling.
import { pinWords } from '../../src-main/pictures/adjusting/pin-words'
import type { DaySet } from '../../src-main/railway/calendar/day-set'
import { readDays, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { formatClock, parseOptionalTime, parseTime, type Time } from '../../src-main/railway/calendar/time'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { groupBy } from '../../src-main/railway/group-by'
import { nameIn } from '../../src-main/railway/model/names'
import type { Project } from '../../src-main/railway/model/project'
import { hoursWords } from '../common/words'
import type { Change } from '../stores/project'

export interface PinLine {
  text: string
  remove: Change
}

export interface PinRow {
  name: string
  train?: string
  time?: Time
  days?: DaySet
  lines: PinLine[]
  remove: Change
}

const withoutPins =
  (indexes: number[]): Change =>
  file => {
    file.pins = file.pins?.filter((_, index) => !indexes.includes(index))
    if (file.pins?.length === 0) delete file.pins
  }

export function pinRows(file: ProjectFile, project: Project): PinRow[] {
  const daysOf = (days?: DaysEntry): DaySet | undefined =>
    project.period && readDays(days, project.period, file.calendars)
  const entries = (file.pins ?? []).map((entry, index) => ({ entry, index }))
  const trains = [...groupBy(entries, ({ entry }) => JSON.stringify([entry.train, entry.days])).values()].map(
    (group): PinRow => {
      const pins = group.map(({ entry }) => ({
        ...entry,
        days: undefined,
        arrival: parseOptionalTime(entry.arrival),
        departure: parseOptionalTime(entry.departure),
      }))
      return {
        name: nameIn(project, pins[0].train),
        train: pins[0].train,
        time: pins[0].departure ?? pins[0].arrival,
        days: daysOf(group[0].entry.days),
        lines: pins.map((pin, at) => ({
          text: pinWords(project, pin, formatClock),
          remove: withoutPins([group[at].index]),
        })),
        remove: withoutPins(group.map(({ index }) => index)),
      }
    },
  )
  const closures = (file.requests ?? []).flatMap((request, index): PinRow[] => {
    if (request.type !== 'maintenance' || !request.pin) return []
    const [days, time] = [daysOf(request.days), parseTime(request.pin.from)]
    const remove: Change = draft => void delete draft.requests?.[index].pin
    const text = `Closed ${hoursWords(days, time, parseTime(request.pin.until))}`
    return [{ name: request.id, time, days, lines: [{ text, remove }], remove }]
  })
  return [...trains, ...closures]
}
