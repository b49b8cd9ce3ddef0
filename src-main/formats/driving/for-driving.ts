// What an imported timetable needs before its plans can be driven: losses, dwells, turns and a resolution.
import type { ProjectFile } from '../../railway/file/project-file'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import { groupBy } from '../../railway/group-by'
import { median } from '../../railway/median'
import type { Project } from '../../railway/model/project'
import { cruiseSpeed } from '../../railway/running-times/known-runs'
import { typicalLosses, typicalSpeed } from '../../railway/running-times/typical-rates'
import type { Notes } from '../importing/notes'
import { markInferred, type StatedTimetable } from '../importing/stated-timetable'
import { putOnResolution } from './file-resolution'
import { linkTrains } from './link-trains'
import { MasterEvents } from './master-events'

export interface DrivingOptions {
  /** Revised times are as coarse as the file's own, and guessed times are put on that resolution. */
  fileResolution?: boolean
}

/** Categories of empty coaches, which carry nobody and yet are as lively as with passengers. */
export const EMPTY_STOCK = /^(E[ELS]|ECS)$|^(empty|deadhead)/i
/** Enough trains of a category to tell its speed. */
const SAMPLE = 50

/** Changes the file. */
export function completeForDriving(
  file: ProjectFile,
  stated: StatedTimetable,
  options: DrivingOptions,
  notes: Notes,
): void {
  const resolved = (): Project => resolveProject({ ...file, pins: undefined })
  let project = resolved()
  const events = new MasterEvents(project)
  file.policy = { ...file.policy, stopLosses: true }
  addHaltLosses(file, project, notes)
  keepReversals(file, project, notes)
  if (options.fileResolution || (stated.resolution ?? 1) > 1) {
    const found = putOnResolution(file, project, events)
    const resolution = stated.resolution ?? found
    if (resolution > 1) {
      file.policy.resolution = resolution
      notes.assumed(`The file's times are in steps of ${resolution} s, and so are guessed and revised ones`)
    }
    if (Math.max(resolution, found) > 1) project = resolved()
  }
  linkTrains(file, project, events, stated, notes)
}

/** Those that are typical at the speed at which the trains of a category run. */
function addHaltLosses(file: ProjectFile, project: Project, notes: Notes): void {
  const entries = new Map(file.trains.map(entry => [entry.id, entry]))
  for (const trains of groupBy(project.trains, ({ category, passenger }) => `${passenger} ${category}`).values()) {
    const [{ category, passenger }] = trains
    const sample = trains.filter((_, index) => index % Math.ceil(trains.length / SAMPLE) === 0)
    const speed = median(sample.flatMap(train => cruiseSpeed(project, train) ?? [])) ?? typicalSpeed(passenger)
    const { before, after } = typicalLosses(passenger || EMPTY_STOCK.test(category ?? ''), speed)
    const kind = category ?? (passenger ? 'passenger trains' : 'other trains')
    notes.assumed(
      'A halt loses the seconds that are typical at the speed of its category',
      `${kind}: ${before} + ${after}`,
    )
    for (const entry of trains.flatMap(({ id }) => entries.get(id) ?? [])) {
      Object.assign(entry, { brakeLoss: before, startLoss: after })
      for (const field of ['brakeLoss', 'startLoss']) markInferred(entry, field)
    }
  }
}

/** Whatever the format, a train that stands to change ends needs that time. */
function keepReversals(file: ProjectFile, project: Project, notes: Notes): void {
  project.trains.forEach(({ id, calls }, train) => {
    calls.forEach(({ station, stop, arrival = 0, departure = 0 }, index) => {
      const entry = file.trains[train].calls[index]
      const reverses = index > 0 && calls[index - 1].station === calls.at(index + 1)?.station
      if (!reverses || stop || departure <= arrival || entry.minDwell !== undefined) return
      entry.minDwell = departure - arrival
      notes.assumed('A train that reverses needs the time that it stands', `${id} at ${station}`)
    })
  })
}
