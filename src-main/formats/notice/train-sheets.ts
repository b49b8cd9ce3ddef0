// One train at a time: the path of an extra train, and the old and new of a changed one.
import { additionWords } from '../../pictures/content/driving-words'
import { formatDuration } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { TrainChange } from '../../railway/revision/changes'
import { stationName, trainName, type PublishedCall, type PublishedTrain } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { clockOf, type Clock } from './clocks'
import { table, trainHeading, type Cell } from './parts'

const HEADS = ['Station', 'Arrival', 'Departure', 'Track', 'Line', 'Remarks']

/** What passengers are told, where that is not the working time. */
function publicRemarks(clock: Clock, { arrival, departure, public: told }: PublishedCall): string[] {
  if (!told || (told.arrival === arrival && told.departure === departure)) return []
  const times = [
    told.arrival !== undefined && `arr ${clock(told.arrival)}`,
    told.departure !== undefined && `dep ${clock(told.departure)}`,
  ]
  return [`public ${times.filter(Boolean).join(', ')}`]
}

export function pathSheet(project: Project, published: PublishedTrain, change: TrainChange | undefined): Markup {
  const { train, calls } = published
  const clock = clockOf(project, train.days)
  const [departure = 0, arrival = 0] = [calls[0].departure, calls[calls.length - 1].arrival]
  const facts = [
    `Leaves ${clock(departure)}, arrives ${clock(arrival)}: ${formatDuration(arrival - departure)}.`,
    train.length > 0 && `Length ${train.length} m.`,
    train.buffer > 0 && `Keep ${formatDuration(train.buffer)} more than usual before and behind it.`,
    train.passenger ? 'Carries passengers.' : 'No passengers.',
  ]
  const rows = calls.map((call, index): Cell[] => {
    const dwell = call.arrival === undefined || call.departure === undefined ? undefined : call.departure - call.arrival
    const remarks = [
      ...(dwell
        ? [`${call.stop ? 'stops' : 'waits'} ${formatDuration(dwell)}`]
        : call.stop && dwell === 0
          ? ['stops']
          : []),
      ...(index > 0 && calls[index - 1].station === calls.at(index + 1)?.station ? ['reverses'] : []),
      ...publicRemarks(clock, call),
      ...runningRemarks(project, published, index, change),
      ...call.remarks.filter(remark => remark !== 'extra train'),
    ]
    const name = stationName(project, call.station)
    const times = [passes(call) ? 'pass' : clock(call.arrival), clock(call.departure)]
    return [passes(call) ? name : markup`<b>${name}</b>`, ...times, call.track, call.line, remarks.join('; ')]
  })
  return markup`<article>
${trainHeading(project, published)}<p>${facts.filter(Boolean).join(' ')}</p>
${table(HEADS, rows)}</article>\n`
}

/** What a driver and a signaller must know of the way on from one call. */
export function runningRemarks(
  project: Project,
  { calls, extra }: PublishedTrain,
  at: number,
  change: TrainChange | undefined,
): string[] {
  const [call, next] = [calls[at], calls.at(at + 1)]
  const turnsOff = !extra && call.planned && next && !next.planned
  return [
    ...(turnsOff ? [`leaves its usual route for ${stationName(project, next.station)}`] : []),
    ...drivingRemarks(project, call, change),
    ...waitRemarks(call, change),
  ]
}

/** Whom the train waits for here, and what it meets on the way to the next station. */
function drivingRemarks(
  project: Project,
  { station, departure }: PublishedCall,
  change: TrainChange | undefined,
): string[] {
  const run = change?.slowRuns?.find(({ from, enters }) => from === station && enters === departure)
  const held = change?.holds.find(({ cause, time }) => cause?.kind === 'connection' && time === departure)?.cause
  const ahead = [
    ...(run?.isWrongLine ? ['against the normal direction'] : []),
    ...(run?.additions.map(additionWords) ?? []),
  ]
  return [
    ...(held ? [`wait for the connection from ${trainName(project, held.id)}`] : []),
    ...(run ? [`on to ${stationName(project, run.to)}: ${ahead.join(', ')}`] : []),
  ]
}

function waitRemarks({ departure }: PublishedCall, change: TrainChange | undefined): string[] {
  const waits = change?.longWaits.filter(({ time }) => time === departure) ?? []
  return waits.map(({ wait }) => `waits ${formatDuration(wait)} on the line ahead`)
}

/** A time or a track that is the same as before is printed once. */
export function oldAndNew(before: string | undefined, after: string | undefined): Cell {
  if (before === after) return after
  return markup`${before !== undefined && markup`<del>${before}</del> `}${after !== undefined && markup`<ins>${after}</ins>`}`
}

const passes = (call: Pick<PublishedCall, 'stop' | 'arrival' | 'departure'> | undefined): boolean =>
  call?.arrival !== undefined && !call.stop && call.arrival === call.departure

function changedRow(
  project: Project,
  published: PublishedTrain,
  at: number,
  change: TrainChange | undefined,
  always = false,
): Cell[] | undefined {
  const call = published.calls[at]
  const { planned } = call
  const clock = clockOf(project, published.train.days)
  const runsOn = call.departure !== undefined
  const pairs = [
    [planned, call].map(each => (always && passes(each) ? 'pass' : clock(each?.arrival))),
    [clock(planned?.departure), clock(call.departure)],
    // A track where the master gave none is no change.
    call.served ? [planned ? (planned.track ?? call.track) : undefined, call.track] : [],
    runsOn ? [planned ? (planned.run?.line ?? call.line) : undefined, call.line] : [],
  ]
  const remarks = [...runningRemarks(project, published, at, change), ...call.remarks]
  if (!always && pairs.every(([before, after]) => before === after) && remarks.length === 0) return undefined
  const [now, then] = runsOn ? [call.departure, planned?.departure] : [call.arrival, planned?.arrival]
  const late = now === undefined || then === undefined ? 0 : now - then
  const name = stationName(project, call.station)
  const waits = always && !call.stop ? (call.departure ?? 0) - (call.arrival ?? Infinity) : 0
  return [
    always && !call.served ? markup`<del>${name}</del>` : call.stop || waits > 0 ? markup`<b>${name}</b>` : name,
    ...pairs.map(([before, after]) => oldAndNew(before, after)),
    [
      ...(late === 0 ? [] : [`${late > 0 ? '+' : ''}${formatDuration(late)}`]),
      ...(waits > 0 ? [`waits ${formatDuration(waits)}`] : []),
      ...publicRemarks(clock, call),
      ...remarks,
    ].join('; '),
  ]
}

/** Every call, since a driver runs by this sheet alone. */
export function driverSheet(project: Project, published: PublishedTrain, change: TrainChange | undefined): Markup {
  if (published.extra) return pathSheet(project, published, change)
  const rows = published.calls.map((_, at) => changedRow(project, published, at, change, true) ?? [])
  const runs = published.calls.some(({ served }) => served)
  return markup`<article>
${trainHeading(project, published)}<p>${runs ? 'It stops at the stations in bold.' : markup`<b>Cancelled: it does not run.</b>`}</p>
${table(HEADS, rows)}</article>\n`
}

/** Only the calls that differ. Undefined if none does. */
export function changeSheet(
  project: Project,
  published: PublishedTrain,
  change: TrainChange | undefined,
): Markup | undefined {
  const rows = published.calls
    .map((_, at) => changedRow(project, published, at, change))
    .filter(row => row !== undefined)
  if (rows.length === 0) return undefined
  return markup`<article>
${trainHeading(project, published)}${table(HEADS, rows)}</article>\n`
}
