// What a revision changes, in words: a row for each train, closure, cancellation, turn and shunt.
import { additionWords, slowingWords } from '../../src-main/pictures/content/driving-words'
import { zoneTracks } from '../../src-main/pictures/content/slow-zones'
import { daySetOf, listDays, NO_DAYS, type DaySet } from '../../src-main/railway/calendar/day-set'
import { formatClock, formatDuration, type Time } from '../../src-main/railway/calendar/time'
import { groupBy } from '../../src-main/railway/group-by'
import { nameIn } from '../../src-main/railway/model/names'
import type { OnDays, Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { describeBroken } from '../../src-main/railway/revision/broken-connections'
import type { Cause, ChangeLists, TrainChange } from '../../src-main/railway/revision/changes'
import { busConnections } from '../../src-main/railway/revision/buses/bus-words'
import { shuntWords } from '../../src-main/railway/revision/shunt-words'
import { placeName } from '../../src-main/railway/routes/routes'
import type { Place } from '../../src-main/railway/rules/fault'
import { countOf, formatShift } from '../common/words'

/** One thing that happens to a train, where it happens. */
export interface Detail {
  text: string
  place?: Place
  time?: Time
}

export interface ChangeRow {
  key: number
  /** The train, closure or request. */
  subject: string
  /** What people call it. */
  name: string
  /** In a dated project. Its times count from each of these days. */
  days?: DaySet
  train?: string
  change: string
  amount: string
  /** How far a train is moved, to sort by. */
  seconds?: number
  place?: Place
  time?: Time
  heldBy?: string
  /** It needs the planner's attention. */
  flagged?: boolean
  details?: Detail[]
}

/** The changes of a one-day project, or those of a dated one with their days. */
type Listed = { [List in keyof ChangeLists]: (ChangeLists[List][number] & OnDays)[] }

type UnkeyedRow = Omit<ChangeRow, 'key' | 'name'>

const station = (id: string): Place => ({ kind: 'station', id })
const causeWords = (project: Project, { kind, id }: Cause): string =>
  `${kind === 'connection' ? 'the connection from' : kind} ${nameIn(project, id)}`
const namesOf = (project: Project, ids: string[]): string => ids.map(id => placeName(project, 'station', id)).join(', ')

export function changeRows(project: Project, timetable: Timetable, changes: Listed): ChangeRow[] {
  const rows: UnkeyedRow[] = [
    ...timetable.unplaced.map(({ id, days, reason }) => ({
      subject: id,
      days,
      change: 'Not placed',
      amount: '',
      flagged: true,
      details: [{ text: reason }],
    })),
    ...closureRows(project, timetable),
    ...restrictionRows(project),
    ...serviceRows(project, changes),
    ...changes.trains.map(change => ({ ...trainRow(project, change), days: change.days })),
  ]
  return rows.map((row, key) => ({ ...row, key, name: nameIn(project, row.subject) }))
}

/** A row for each day of each change, in order of time. */
export function rowsByDay(rows: ChangeRow[]): ChangeRow[] {
  return rows
    .flatMap(row => listDays(row.days ?? NO_DAYS).map(day => ({ row, day })))
    .sort((a, b) => a.day - b.day || (a.row.time ?? 0) - (b.row.time ?? 0))
    .map(({ row, day }, key) => ({ ...row, key, days: daySetOf([day]) }))
}

function closureRows(project: Project, timetable: Timetable): UnkeyedRow[] {
  return timetable.closures.flatMap(({ id, days, start, end }) => {
    const closure = project.closures.find(other => other.id === id)
    if (!closure || closure.kind === 'accepted') return []
    const details = closure.tracks.map(({ kind, place, track }) => ({
      text: `Track ${track} is closed until ${formatClock(end)}`,
      place: { kind, id: place },
      time: start,
    }))
    const change = closure.kind === 'blockade' ? 'Blocked' : 'Closed'
    return {
      subject: id,
      days,
      change,
      amount: formatDuration(end - start),
      place: details[0].place,
      time: start,
      details: [
        ...details,
        ...(closure.buffer
          ? [{ text: `The track is taken ${formatDuration(closure.buffer)} before, and handed back as long after` }]
          : []),
        ...(closure.beside ? [{ text: `On the other tracks: ${slowingWords(closure.beside)}` }] : []),
      ],
    }
  })
}

function restrictionRows(project: Project): UnkeyedRow[] {
  return project.restrictions.flatMap(restriction => {
    const { id, days, isAccepted, section, from, until, slowing } = restriction
    const at = { place: { kind: 'section' as const, id: section }, time: from }
    const text = `Trains on ${zoneTracks(project, restriction)} are slowed until ${formatClock(until)}`
    return isAccepted
      ? []
      : { subject: id, days, change: 'Restricted', amount: slowingWords(slowing), ...at, details: [{ text, ...at }] }
  })
}

function serviceRows(project: Project, { cancellations, turns, shunts, brokenConnections }: Listed): UnkeyedRow[] {
  const row = (
    train: string,
    days: DaySet | undefined,
    change: string,
    amount: string,
    at: string,
    time: Time,
    ...texts: string[]
  ): UnkeyedRow => ({
    subject: train,
    train,
    days,
    change,
    amount,
    place: station(at),
    time,
    details: texts.map(text => ({ text })),
  })
  return [
    ...cancellations.map(({ train, days, from, to, departure, runs, unserved }) => ({
      ...row(
        train,
        days,
        'Cancelled',
        `${countOf(runs, 'run')}, to ${namesOf(project, [to])}`,
        from,
        departure,
        `Does not run from ${namesOf(project, [from])} to ${namesOf(project, [to])}`,
        unserved.length > 0 ? `Stops left unserved: ${namesOf(project, unserved)}` : 'No stop is left unserved',
      ),
      flagged: true,
    })),
    ...cancellations.flatMap(({ bus, days, from, to }) => {
      if (!bus) return []
      const calls = bus.calls.map(({ station: at, departure }) => `${namesOf(project, [at])} ${formatClock(departure)}`)
      const connections = busConnections(project, bus)
      const texts = [calls.join(', '), ...(connections ? [`It ${connections}`] : [])]
      const isLate = Boolean(bus.onward?.missedBy)
      const amount = `to ${namesOf(project, [to])}${isLate ? ', misses the train' : ''}`
      return { ...row(bus.train, days, 'Bus', amount, from, bus.calls[0].departure, ...texts), flagged: isLate }
    }),
    ...brokenConnections.map(broken => ({
      ...row(
        broken.to,
        broken.days,
        'Connection broken',
        `from ${nameIn(project, broken.from)}`,
        broken.station,
        broken.time,
        describeBroken(project, broken),
      ),
      flagged: true,
    })),
    ...turns.map(({ station: at, days, from, to, arrival, departure, track }) =>
      row(
        from,
        days,
        'Turns',
        `into ${nameIn(project, to)}`,
        at,
        arrival,
        `Its stock waits on track ${track}, and leaves as ${nameIn(project, to)} at ${formatClock(departure)}`,
      ),
    ),
    ...shunts.map(shunt => {
      const { station: at, train, days, move, time, track, until = time, forms } = shunt
      const stands = `Its stock stands on track ${track} until ${formatClock(until)}`
      const text = {
        toYard: 'Its stock goes to the yard on arrival',
        fromYard: 'Its stock comes out of the yard to depart',
        toTrack:
          forms === undefined
            ? `${stands}. The empty run that then fetches it is not planned`
            : `${stands}, and leaves as ${nameIn(project, forms)}`,
        fromTrack: `Its stock has been stabled on track ${track}`,
      }[move]
      if (move !== 'toTrack') return row(train, days, 'Shunted', shuntWords(shunt), at, time, text)
      return row(train, days, forms === undefined ? 'Ends its day' : 'Stabled', `on track ${track}`, at, time, text)
    }),
  ]
}

function trainRow(project: Project, change: TrainChange): UnkeyedRow {
  const { train, added, retimed, diversion, holds, retrackings, longWaits, place, time } = change
  const kinds = [
    added && 'added',
    diversion && (added ? 'another route' : 'diverted'),
    retimed && 'retimed',
    !added && retrackings.length > 0 && 're-tracked',
    change.slowRuns?.some(({ isWrongLine }) => isWrongLine) && 'wrong line',
    longWaits.length > 0 && 'long wait',
  ]
  const words = kinds.filter(Boolean).join(', ')
  const byLoss = holds.toSorted((a, b) => Math.abs(b.lost) - Math.abs(a.lost))
  const causes = [...byLoss, ...retrackings].flatMap(({ cause }) => cause ?? [])
  return {
    subject: train,
    train,
    change: words.charAt(0).toUpperCase() + words.slice(1),
    amount: amountOf(change),
    seconds: Math.max(change.maxDelay, change.maxEarly),
    place,
    time,
    heldBy: causesInShort(project, causes),
    flagged: longWaits.length > 0 || !!diversion?.missedStops.length,
    details: detailsOf(project, change),
  }
}

/** `closure W1; trains 507, 4015` */
function causesInShort(project: Project, causes: Cause[]): string {
  const byKind = [...groupBy(causes, ({ kind }) => kind)].map(([kind, alike]) => {
    const ids = [...new Set(alike.map(({ id }) => nameIn(project, id)))]
    return `${kind}${ids.length > 1 ? 's' : ''}${kind === 'connection' ? ' from' : ''} ${ids.join(', ')}`
  })
  return byKind.join('; ')
}

/** A train that follows a slower one loses a little at every point, which is one thing to a planner. */
function joinedHolds(holds: TrainChange['holds']): (TrainChange['holds'][number] & { places: number })[] {
  const joined: ReturnType<typeof joinedHolds> = []
  for (const hold of holds) {
    const last = joined.at(-1)
    const sameCause = last?.cause && last.cause.kind === hold.cause?.kind && last.cause.id === hold.cause.id
    if (sameCause && last.lost * hold.lost > 0)
      Object.assign(last, { lost: last.lost + hold.lost, places: last.places + 1 })
    else joined.push({ ...hold, places: 1 })
  }
  return joined
}

function amountOf({ added, holds, maxDelay, maxEarly, retrackings }: TrainChange): string {
  if (added) {
    const waiting = holds.reduce((sum, { lost }) => sum + lost, 0)
    return waiting > 0 ? `waits ${formatDuration(waiting)}` : 'no waiting'
  }
  const shifts = [maxDelay, -maxEarly].filter(shift => shift !== 0).map(formatShift)
  return shifts.length > 0 ? shifts.join(', ') : retrackings.length > 0 ? countOf(retrackings.length, 'track') : ''
}

function detailsOf(project: Project, change: TrainChange): Detail[] {
  const { added, retimed, finalDelay, diversion, holds, retrackings, longWaits } = change
  const because = (lead: string, cause?: Cause): string =>
    !cause ? '' : ` ${cause.kind === 'delay' ? 'by' : lead} ${causeWords(project, cause)}`
  const located = [
    ...joinedHolds(holds).map(({ place, time, lost, cause, places }) => ({
      place,
      time,
      text:
        (lost > 0
          ? `${added ? 'Waits' : 'Loses'} ${formatDuration(lost)}${because('for', cause)}`
          : `Gains ${formatDuration(-lost)}${because('ahead of', cause)}`) +
        (places > 1 ? `, over ${places} places from here` : ''),
    })),
    ...retrackings.map(({ kind, place, from, to, time, cause }) => ({
      place: { kind, id: place },
      time,
      text: `Track ${to} ${from === undefined ? 'against its normal direction' : `instead of ${from}`}${because('because of', cause)}`,
    })),
    ...(change.slowRuns ?? []).map(({ section, enters, to, isWrongLine, additions }) => ({
      place: { kind: 'section' as const, id: section },
      time: enters,
      text: [
        `${isWrongLine ? 'On the wrong line' : 'Slowed'} to ${namesOf(project, [to])}`,
        ...additions.map(additionWords),
      ].join(', '),
    })),
    ...longWaits.map(({ section, time, wait }) => ({
      place: { kind: 'section' as const, id: section },
      time,
      text: `⚠ Long wait on the open line: ${formatDuration(wait)}`,
    })),
  ]
  const ending =
    finalDelay === 0 ? 'on time' : `${formatDuration(Math.abs(finalDelay))} ${finalDelay > 0 ? 'late' : 'early'}`
  const texts = [
    diversion && `Runs via ${namesOf(project, diversion.via) || 'a direct line'}`,
    diversion?.missedStops.length && `Stops missed: ${namesOf(project, diversion.missedStops)}`,
    retimed && `Ends its journey ${ending}`,
    added && located.length === 0 && 'Runs without waiting for anyone',
  ]
  return [...texts.flatMap(text => (text ? { text } : [])), ...located.sort((a, b) => a.time - b.time)]
}
