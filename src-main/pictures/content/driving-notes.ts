// What a diagram points out about driving: the wrong line, time lost to works, connections and windows at stops.
import { clockAt, clockSpan } from '../../railway/calendar/clock'
import { formatDuration } from '../../railway/calendar/time'
import { nameIn, nameOf } from '../../railway/model/names'
import { TIME_FIELDS, type Project } from '../../railway/model/project'
import { isHeld } from '../../railway/revision/broken-connections'
import { slowRunsOf } from '../../railway/revision/slow-runs'
import { placeName } from '../../railway/routes/routes'
import { connectionOutcomes, type ConnectionOutcome } from '../../railway/rules/connections'
import type { Additions } from '../../railway/rules/driving/additions'
import type { Details } from '../marks/targets'
import { spansOf, type Corridor } from './corridor'
import type { DrawnTrain } from './drawn-trains'
import { additionWords, windowWords } from './driving-words'
import type { Spot, TrainPath } from './notes'

export interface DrivingNote {
  kind: 'wrongLine' | 'slowed' | 'kept' | 'held' | 'broken' | 'window'
  /** Selecting any of them brings it out. The first gives it its colour. */
  trains: DrawnTrain[]
  from: Spot
  to: Spot
  /** For the selected train. */
  label?: string
  details: Details
}

const kmsOf = (corridor: Corridor, id: string): number[] =>
  spansOf(corridor, { kind: 'station', id }).map(({ from }) => from)

export function slowRunNotes(project: Project, path: TrainPath, additions: Additions): DrivingNote[] {
  return slowRunsOf(project, path, additions).flatMap(run => {
    const section = project.sections.get(run.section)
    const lost = run.additions.reduce((sum, { seconds }) => sum + seconds, 0)
    const details = {
      title: `${nameOf(path.train)} ${run.isWrongLine ? 'runs on the wrong line' : 'is slowed'}`,
      lines: [
        `${[run.from, run.to].map(id => placeName(project, 'station', id)).join(' → ')}${run.track ? `, track ${run.track}` : ''}`,
        clockSpan(project, run.enters, run.leaves),
        ...run.additions.map(additionWords),
        ...(run.isWrongLine && section?.wrongLine?.block ? ['One such train at a time'] : []),
      ],
    }
    return path.pieces.flatMap((piece): DrivingNote[] => {
      const at = piece.findIndex(({ call, event }) => call === run.call && event === 'departure')
      if (at < 0 || at === piece.length - 1) return []
      const [kind, label] = [run.isWrongLine ? 'wrongLine' : 'slowed', `+${formatDuration(lost)}`] as const
      return [
        { kind, trains: [path], from: piece[at], to: piece[at + 1], label: lost > 0 ? label : undefined, details },
      ]
    })
  })
}

/** `trains` are all that call on the corridor, since the other train of a connection may be on a branch. */
export function connectionNotes(project: Project, corridor: Corridor, trains: DrawnTrain[]): DrivingNote[] {
  const byId = new Map(trains.map(drawn => [drawn.train.id, drawn]))
  return connectionOutcomes(project, trains).flatMap(outcome => {
    const { connection, from = outcome.to, to = outcome.from, state } = outcome
    if (!from || !to || state === 'unplaced') return []
    const kind = state !== 'kept' ? 'broken' : isHeld(project, outcome) ? 'held' : 'kept'
    const pair = [connection.to, connection.from].flatMap(id => byId.get(id) ?? [])
    const details = describeConnection(project, outcome, kind)
    return kmsOf(corridor, connection.station).map((km): DrivingNote => ({
      kind,
      trains: pair,
      from: { time: from.time, km },
      to: { time: to.time, km },
      details,
    }))
  })
}

function describeConnection(
  project: Project,
  { connection, from, to, least }: ConnectionOutcome,
  fate: string,
): Details {
  const [feeder, onward] = [nameIn(project, connection.from), nameIn(project, connection.to)]
  const late = to ? to.time - (to.journey.planned[to.call].departure ?? to.time) : 0
  return {
    title: `Connection from ${feeder} to ${onward}: ${fate}`,
    lines: [
      placeName(project, 'station', connection.station),
      from ? `${feeder} arrives ${clockAt(project, from.time)}` : `${feeder} does not arrive`,
      to
        ? `${onward} leaves ${clockAt(project, to.time)}${late > 0 ? `, ${formatDuration(late)} late` : ''}`
        : `${onward} does not leave`,
      `It needs ${formatDuration(least)}, and ${connection.cost === undefined ? 'must hold' : `costs ${connection.cost} to break`}`,
    ],
  }
}

/** A window that is open at one end is drawn as far as the time that the train was given. */
export function windowNotes(project: Project, corridor: Corridor, path: TrainPath): DrivingNote[] {
  return path.planned.flatMap(({ station, windows }, call) =>
    TIME_FIELDS.flatMap(field => {
      const [window = {}, given] = [windows?.[field], path.revised[call][field]]
      const asked = [window.earliest, window.wish, window.latest].filter(time => time !== undefined)
      if (asked.length === 0 || given === undefined) return []
      const details = {
        title: `${nameOf(path.train)} at ${placeName(project, 'station', station)}`,
        lines: [
          `To ${field === 'arrival' ? 'arrive' : 'leave'} ${windowWords(project, window)}`,
          `Given ${clockAt(project, given)}`,
        ],
      }
      const [from, to] = [Math.min(given, ...asked), Math.max(given, ...asked)]
      return kmsOf(corridor, station).map((km): DrivingNote => ({
        kind: 'window',
        trains: [path],
        from: { time: from, km },
        to: { time: to, km },
        details,
      }))
    }),
  )
}
