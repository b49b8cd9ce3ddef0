// Takes what a planner has entered into a project with a new timetable. What no longer fits is listed, and kept: a
// request is switched off, and anything else is set aside, to be tried again with the next timetable.
import { countDays, daysInBoth, daysIn, hasDay, hasNoDays } from '../../railway/calendar/day-set'
import { dayOfDate, readDays, readPeriod, writeDays, type DaysEntry } from '../../railway/calendar/days-entry'
import { fieldOf } from '../../railway/file/fault-list'
import type { ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'

const LISTS = {
  requests: 'request',
  closures: 'closure',
  restrictions: 'restriction',
  pins: 'pin',
  connections: 'connection',
}
type List = keyof typeof LISTS
type Entry = Record<string, unknown> & { days?: DaysEntry }
type SetAside = NonNullable<ProjectFile['setAside']>[number]

const ALL_LISTS = Object.keys(LISTS) as List[]
const isList = (name: unknown): name is List => ALL_LISTS.some(list => list === name)

function labelOf(list: List, { id, train, from, to, station }: Entry): string {
  const own = list === 'pins' ? [train, 'at', station] : list === 'connections' ? [from, 'to', to, 'at', station] : [id]
  return [LISTS[list], ...own].join(' ')
}

/** `next` has the new trains and days, and whatever of these lists came with the timetable. */
export function carryOver(old: ProjectFile, next: ProjectFile, notes: Notes): ProjectFile {
  const setAside: SetAside[] = old.setAside?.filter(({ list }) => !isList(list)) ?? []
  /** Each entry as it would be set aside, with the days that it had. */
  const originals = new Map<Entry, Entry>()
  const lists = new Map<List, Entry[]>()
  const refuse = (list: List, entry: Entry, reason: string): void => {
    const [own, original] = [lists.get(list) ?? [], originals.get(entry) ?? entry]
    const staysOff = list === 'requests' && entry.enabled !== false
    own.splice(own.indexOf(entry), 1, ...(staysOff ? [{ ...original, enabled: false }] : []))
    if (!staysOff) setAside.push({ list, reason, entry: original })
    const outcome = staysOff
      ? 'Requests that no longer fit are switched off'
      : 'What no longer fits is set aside in the project file'
    notes.differs(outcome, `${labelOf(list, entry)}: ${reason}`)
  }

  for (const list of ALL_LISTS) {
    const waiting = old.setAside?.filter(aside => aside.list === list).map(({ entry }): Entry => entry) ?? []
    // The connections that an import guessed belong to the old timetable.
    const entered: Entry[] = (old[list] ?? []).filter(entry => !fieldOf(entry, 'inferred'))
    const own = [...entered, ...waiting]
    const labels = new Set(own.map(entry => labelOf(list, entry)))
    const arriving: Entry[] = next[list] ?? []
    lists.set(list, [...own, ...arriving.filter(entry => !labels.has(labelOf(list, entry)))])
    for (const entry of own.filter(({ enabled }) => enabled !== false)) {
      const { fitted, original, lost } = onNewDays(entry, old, next)
      originals.set(fitted ?? entry, original)
      if (!fitted) refuse(list, entry, 'the timetable holds none of its days')
      else lists.get(list)?.splice(lists.get(list)?.indexOf(entry) ?? 0, 1, fitted)
      if (!fitted || !lost) continue
      notes.differs('Days outside the new timetable are set aside in the project file', labelOf(list, entry))
      const id = typeof entry.id === 'string' ? { id: `${entry.id} (other days)` } : {}
      setAside.push({ list, reason: 'these days are outside the timetable', entry: { ...entry, ...id, days: lost } })
    }
  }

  // Each round takes out what is at fault, which may be what something else rests on.
  for (;;) {
    const filled = [...lists, ['setAside', setAside] as const].map(([name, own]) => [
      name,
      own.length > 0 ? own : undefined,
    ])
    try {
      return readProject(JSON.parse(JSON.stringify({ ...next, ...Object.fromEntries(filled) }))).file
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const misfits = new Map<Entry, { list: List; cause: string }>()
      for (const { path: [list, index] = [], cause } of error.faults) {
        const entry = isList(list) && typeof index === 'number' && lists.get(list)?.at(index)
        if (entry && isList(list) && !misfits.has(entry)) misfits.set(entry, { list, cause })
      }
      if (misfits.size === 0) throw error
      for (const [entry, { list, cause }] of misfits) refuse(list, entry, cause)
    }
  }
}

/** One day's entries go on to another day at their clock times. Dated ones keep their dates. */
function onNewDays(
  entry: Entry,
  old: ProjectFile,
  next: ProjectFile,
): { fitted?: Entry; original: Entry; lost?: DaysEntry } {
  const calendar = old.calendars?.find(({ id }) => id === entry.days)
  const days = calendar
    ? { ...calendar, id: undefined }
    : (entry.days ?? (!old.period && next.period && old.date ? [old.date] : undefined))
  const original = { ...entry, days }
  if (days === undefined || typeof days === 'string') return { fitted: original, original }

  const today = next.date === undefined ? undefined : { from: next.date, until: next.date }
  const covered = next.period ?? today
  if (!covered) return { original }
  const period = readPeriod(covered)
  const stated = Array.isArray(days) ? days : [days.from ?? [], days.until ?? [], days.add ?? []].flat()
  const bounds = stated.map(dayOfDate)
  const widest = { from: Math.min(period.from, ...bounds), until: Math.max(period.until, ...bounds) }
  const all = readDays(days, widest)
  const within = daysInBoth(all, daysIn(period))
  if (hasNoDays(within)) return { original }
  const isWhole = countDays(within) === countDays(all)
  const lost = isWhole ? undefined : writeDays(daysIn(widest, day => hasDay(all, day) && !hasDay(within, day)))
  if (!next.period)
    return { fitted: { ...entry, days: undefined, count: undefined, sameTimes: undefined }, original, lost }
  const fitted = isWhole ? original : { ...entry, days: writeDays(within) }
  return { fitted, original: fitted, lost }
}
