// A CIF timetable: which schedule of each train holds on which day.
import { formatDay, weekdayOf, type Day } from '../../railway/calendar/day'
import { daySetOf, daysIn, listDays, type DaySet, type Period } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { pushTo } from '../collections'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import type { StatedTimetable, StatedTrain } from '../importing/stated-timetable'
import { byTheClock, withMovedRuns } from '../importing/wall-clock'
import { LIMITS } from '../io/limits'
import { within, type TextFile } from '../io/source-files'
import { isBankHolidayMonday } from './bank-holidays'
import { readWorkings, type Working } from './calls'
import { inOrderOfUse } from './extracts'
import { readSchedules, type CifSchedule } from './schedules'

const TIMEZONE = 'Europe/London'

/** A cancellation comes first and the permanent schedule last. Between them a later file wins, then a new schedule. */
function byPrecedence(a: CifSchedule, b: CifSchedule): number {
  const rank = ({ kind }: CifSchedule): number => (kind === 'C' ? 0 : kind === 'P' ? 2 : 1)
  return rank(a) - rank(b) || b.file - a.file || a.kind.localeCompare(b.kind)
}

/** A national file does not fit in memory, so it is read twice: for its schedules, then for those that are wanted. */
export function readCif(files: readonly TextFile[], notes: Notes): Schedule {
  const extracts = inOrderOfUse(files, notes)
  const { stations, schedules, associations } = readSchedules(extracts, notes)
  const byTrain = [...groupBy(schedules.toSorted(byPrecedence), schedule => schedule.uid).values()]
  const scheduled = (day: Day): CifSchedule[] => {
    const weekday = weekdayOf(day)
    const holds = (one: CifSchedule): boolean => one.first <= day && day <= one.last && one.weekdays[weekday] === '1'
    return byTrain.map(versions => versions.find(holds)).filter(schedule => schedule !== undefined)
  }
  const restsOn = (day: Day, one: CifSchedule): boolean => one.restsOn === 'X' && isBankHolidayMonday(day)
  const inForce = (day: Day): CifSchedule[] => scheduled(day).filter(one => !restsOn(day, one))
  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const daysOf = new Map<CifSchedule, Day[]>()
    for (let day = around.from; day <= around.until; day++) for (const one of inForce(day)) pushTo(daysOf, one, day)
    for (const day of listDays(daysIn(kept, isBankHolidayMonday))) {
      for (const { uid } of scheduled(day).filter(one => one.isTrain && restsOn(day, one)))
        notes.skipped(`Trains that do not run on the bank holiday of ${formatDay(day)}`, uid)
    }
    for (const [schedule, days] of daysOf) {
      if (days.some(day => day >= kept.from && day <= kept.until)) noteSchedule(schedule, kept, notes)
    }
    const wanted = [...daysOf.keys()]
      .filter(({ isTrain }) => isTrain)
      .sort((a, b) => a.file - b.file || a.line - b.line)
    const trains = [...groupBy(wanted, ({ file }) => extracts[file])].flatMap(([{ name, pieces }, its]) => {
      const workings = within(name, () => readWorkings(pieces(), its))
      return its.flatMap(schedule => {
        const working = workings.get(schedule.line)
        return working ? trainOf(schedule, working, daySetOf(daysOf.get(schedule) ?? []), notes) : []
      })
    })
    const timed = byTheClock(trains, around, TIMEZONE, notes)
    const timedOf = groupBy(timed, ({ trips }) => trips?.[0].id)
    const byUid = new Map<string, StatedTrain[]>()
    trains.forEach((train, index) => {
      for (const run of withMovedRuns(train, timedOf.get(train.trips?.[0].id) ?? []))
        pushTo(byUid, wanted[index].uid, run)
    })
    const links = associations.links(byUid, around)
    const [start = ''] = extracts[extracts.length - 1].pieces()
    const tables = {
      header: [{ HD: /^HD.*/m.exec(start)?.[0].trimEnd() ?? '' }],
      associations: associations.recordsOf(byUid, around).map(AA => ({ AA })),
    }
    const source = { format: 'cif', tables }
    return { timezone: TIMEZONE, lists: 'junctions', trains: timed, stations, sections: [], links, source }
  }
  const from = schedules.reduce((least, one) => Math.min(least, one.first), Infinity)
  const last = schedules.reduce((most, one) => Math.max(most, one.last), -Infinity)
  // Schedules may run until further notice, but the file holds no others past the end that its header states.
  const extractEnds = Math.max(...extracts.map(({ ends = -Infinity }) => ends))
  const isOpenEnded = last - from >= LIMITS.periodDays && extractEnds >= from
  const span = { from, until: isOpenEnded ? Math.min(last, extractEnds) : last }
  return { span, countOn: day => inForce(day).filter(({ isTrain }) => isTrain).length, read }
}

/** A train has one number and category, so one that changes en route has those under which it first takes passengers. */
function trainOf(
  { uid, file, line }: CifSchedule,
  working: Working,
  days: DaySet,
  notes: Notes,
): StatedTrain & { days: DaySet } {
  const { calls, identities, facts, rows } = working
  const { headcode, category, passenger, from } = identities.find(each => each.passenger) ?? identities[0]
  if (identities.some(each => each.passenger !== passenger)) {
    const example = `${headcode || uid} from ${calls.at(from)?.station ?? ''}`
    notes.assumed('A train that takes passengers for a part of its way is a passenger train', example)
  }
  const operator = facts.BX?.slice(11, 13).trim() || undefined
  const trips = [{ id: `${uid} ${file}:${line}`, days, facts, rows }]
  return {
    id: `${headcode} ${uid}`.trim(),
    number: headcode || undefined,
    days,
    category,
    operator,
    passenger,
    calls,
    trips,
  }
}

function noteSchedule({ uid, kind, isTrain, restsOn }: CifSchedule, kept: Period, notes: Notes): void {
  const isOneDay = kept.from === kept.until
  if (kind === 'C') notes.skipped(isOneDay ? 'Trains cancelled on this day' : 'Days on which trains are cancelled', uid)
  else if (!isTrain) notes.skipped('Buses and ships', uid)
  else if (kind === 'O') notes.assumed('An overlay replaces the permanent schedule', uid)
  if (isTrain && (restsOn === 'G' || restsOn === 'E'))
    notes.assumed('The holidays of Glasgow and Edinburgh are not known, so trains that rest on them run', uid)
}
