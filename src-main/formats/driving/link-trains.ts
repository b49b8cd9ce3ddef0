// Gives an imported master its turns, splits, joins and connections.
import { writeDays } from '../../railway/calendar/days-entry'
import { MINUTE, type Duration } from '../../railway/calendar/time'
import type { ConnectionEntry, ProjectFile, TrainEntry } from '../../railway/file/project-file'
import { DEFAULT_MIN_TURN, DEFAULT_WEIGHTS, type Project } from '../../railway/model/project'
import type { Notes } from '../importing/notes'
import { isInferred, type StatedTimetable } from '../importing/stated-timetable'
import { guessSidings } from './guess-sidings'
import { guessTurns, throughTrains, type Evidence } from './guess-turns'
import type { MasterEvents } from './master-events'
import { matchLinks, type TrainLink } from './match-links'
import { lastCall, PlannedTurns, turnsBack } from './planned-turns'
import type { LinkKind } from './stated-links'

/** Where the file states none. The master's own time holds where that is less. */
const LEAST: Record<LinkKind, Duration> = { turn: DEFAULT_MIN_TURN, portion: 4 * MINUTE, change: 2 * MINUTE }

/** Changes the file. `project` and `events` are those of the file as it was. */
export function linkTrains(
  file: ProjectFile,
  project: Project,
  events: MasterEvents,
  source: StatedTimetable,
  notes: Notes,
): void {
  const entries = new Map(file.trains.map(entry => [entry.id, entry]))
  const turns = new PlannedTurns(project, entries, events)
  const day = source.period ? undefined : source.trains.at(0)?.startDay
  const stated = matchLinks(project, source.links ?? [], day).sort((a, b) => a.wait - b.wait)
  const spokenFor = new Set(stated.flatMap(({ kind, from }) => (kind === 'change' ? [] : from)))
  const through = throughTrains(project, turns).filter(({ from }) => !spokenFor.has(from))
  for (const { from, to } of through)
    notes.assumed('A train that starts where another of its number ends is that train', `${from.id} to ${to.id}`)

  const all = [...stated, ...through]
  const connections = all.flatMap(link => {
    const { kind, station, from, to, holdsAlways, isGuessed = false } = link
    if (kind !== 'turn') return connectionOf(link, notes)
    if (holdsAlways && station === lastCall(from).station && turns.add(from, to, isGuessed)) return []
    notes.assumed('Turns that cannot hold one track on all their days are connections', `${from.id} to ${to.id}`)
    return connectionOf(link, notes)
  })
  if (connections.length > 0) file.connections = connections

  if (stated.some(({ kind, from, to }) => kind === 'turn' && turnsBack(from, to))) return
  const evidence = evidenceOf(source, entries)
  const turning = guessTurns(project, turns, all, evidence)
  for (const { id } of turning)
    notes.assumed('The file has no turns, so a train that ends is guessed to form the next one back', id)
  for (const { id, name = id } of guessSidings(file, project, turning, evidence))
    notes.assumed('A terminus has a yard for as many units as stand there between trains without a turn', name)
}

function evidenceOf({ trains }: StatedTimetable, entries: ReadonlyMap<string, TrainEntry>): Evidence {
  const ends = new Set(
    trains.map(lastCall).flatMap(({ stop, station, arrival }) => (stop ? `${arrival} ${station}` : [])),
  )
  const starts = new Set(
    trains.flatMap(({ calls: [{ stop, station, departure }] }) => (stop ? `${departure} ${station}` : [])),
  )
  return {
    endsHere: train => ends.has(`${lastCall(train).arrival} ${lastCall(train).station}`),
    startsHere: ({ calls: [{ departure, station }] }) => starts.has(`${departure} ${station}`),
    shareStatedTrack(from, to) {
      const calls = [entries.get(from.id)?.calls.at(-1), entries.get(to.id)?.calls[0]]
      return calls.every(
        call => call?.track !== undefined && call.track === calls[0]?.track && !isInferred(call, 'track'),
      )
    },
  }
}

function connectionOf(
  { kind, station, from, to, wait, min, cost, days, holdsAlways, isGuessed }: TrainLink,
  notes: Notes,
): ConnectionEntry {
  const isUnpriced = kind === 'change' && cost === undefined
  if (isUnpriced)
    notes.assumed('A connection for passengers may be broken, at the cost of a missed stop', `${from.id} to ${to.id}`)
  const inferred = [isGuessed && 'to', min === undefined && 'min', isUnpriced && 'cost'].filter(
    field => field !== false && field !== undefined,
  )
  return {
    station,
    from: from.id,
    to: to.id,
    min: Math.min(min ?? LEAST[kind], wait),
    cost: isUnpriced ? DEFAULT_WEIGHTS.missedStop : cost,
    days: days && !holdsAlways ? writeDays(days) : undefined,
    inferred: inferred.length > 0 ? inferred : undefined,
  }
}
