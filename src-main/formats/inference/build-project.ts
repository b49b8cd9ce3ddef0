// Guesses a railway from its timetable, in passes: tidy the trains, find the network, time every pass, and give
// sections and then stations their tracks. Tracks, times and lengths that the file did not state are marked `inferred`.
import { writeDays, writePeriod } from '../../railway/calendar/days-entry'
import { formatClock, HOUR } from '../../railway/calendar/time'
import { type CallEntry, type ProjectFile, type TrainEntry } from '../../railway/file/project-file'
import { InputError } from '../../railway/input-error'
import { fromMidnight } from '../importing/midnight'
import { describeNote, type Notes } from '../importing/notes'
import { isInferred, lastTime, type StatedTimetable } from '../importing/stated-timetable'
import { LIMITS, refuseCount } from '../io/limits'
import { leaveOutBuses } from './buses'
import { mergeDuplicates } from './duplicates'
import { layOut, type Layout } from './layout'
import { findNetwork } from './network/find-network'
import { timeEveryCall, type TimedTrain } from './passing-times'
import { buildSections } from './sections'
import { buildStations } from './stations'
import { tidyTrains } from './tidy-trains'

/** As in a new project: trains wait at stations rather than on the open line. */
const MAX_PATHING = 180

/** Completes what a reader found into a project: the network, passing times, and a track for every event. */
export function buildProject(stated: StatedTimetable, name: string, notes: Notes): ProjectFile {
  leaveOutBuses(stated, notes)
  mergeDuplicates(stated, notes)
  tidyTrains(stated, notes)
  for (const train of stated.trains)
    refuseCount(`train ${train.id}`, lastTime(train) / (24 * HOUR), LIMITS.days, 'days')
  const network = findNetwork(stated, notes)
  const trains = timeEveryCall(stated, network, notes)
  if (trains.length === 0) {
    const skipped = notes.list().filter(note => note.kind === 'skipped')
    throw InputError.at('', ['holds no train with two timed calls', ...skipped.map(describeNote)].join('; '))
  }
  const layout = layOut(stated, trains, network)
  const built = buildSections(stated, layout, notes)
  const stations = buildStations(stated, trains, layout, built, notes)
  noteDoubtfulSections(layout, notes)
  if (trains.some(({ calls }) => calls.some(call => isInferred(call, 'track') || isInferred(call, 'line')))) {
    notes.assumed('Where the file names no track, a train gets a free one, by its direction')
  }
  return {
    format: 'railslot',
    version: stated.period ? 2 : 1,
    name: stated.name ?? name,
    date: stated.date,
    period: stated.period && writePeriod(stated.period),
    timezone: stated.timezone,
    stations,
    sections: [...built.sections.values()],
    trains: trains.map((train, at) => ({ ...trainEntry(fromMidnight(train, notes)), importedAs: train.trips && at })),
    closures: stated.closures,
    policy: { maxPathing: MAX_PATHING },
  }
}

function noteDoubtfulSections({ edges }: Layout, notes: Notes): void {
  for (const { from, to, given, runs, usual } of edges) {
    if (given || runs.length > 2 || usual < HOUR / 2) continue
    notes.assumed('Long sections that few trains use may really pass other stations', `${from}-${to}`)
  }
}

function trainEntry({
  id,
  number,
  days,
  category,
  operator,
  length,
  passenger,
  buffer,
  calls,
}: TimedTrain): TrainEntry {
  const entries = calls.map((call, index): CallEntry => {
    const [isFirst, isLast] = [index === 0, index === calls.length - 1]
    const absent = isFirst ? 'arrival' : isLast ? 'departure' : undefined
    const inferred = call.inferred?.filter(field => field !== absent)
    return {
      station: call.station,
      arrival: isFirst ? undefined : formatClock(call.arrival),
      departure: isLast ? undefined : formatClock(call.departure),
      stop: call.stop || undefined,
      track: call.track,
      minDwell: isFirst || isLast ? undefined : call.minDwell,
      line: isLast ? undefined : call.line,
      minRun: isLast ? undefined : call.minRun,
      importedAs: call.source,
      inferred: inferred?.length ? inferred : undefined,
    }
  })
  const traits = { category, operator, length, passenger: passenger === false ? false : undefined, buffer }
  return { id, number: number === id ? undefined : number, days: days && writeDays(days), ...traits, calls: entries }
}
