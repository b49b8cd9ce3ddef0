// Whether a timetable is an answer to the project at all. The other rules take that for granted.
import { arrivesAt, departsFrom, knownTrack, type Journey } from '../model/journeys'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { placeOf } from '../routes/routes'
import type { Fault, Place } from './fault'
import { journeyFault } from './journey-fault'

export function listingFaults(project: Project, timetable: Timetable, journeys: Journey[]): Fault[] {
  const faults: Fault[] = []
  const report = (id: string, message: string): void => void faults.push({ rule: 'form', message, trains: [id] })
  const listed = (what: string, entries: { id: string }[], known: { id: string }[], unknown: string): Set<string> => {
    const knownIds = new Set(known.map(({ id }) => id))
    const ids = new Set<string>()
    for (const { id } of entries) {
      if (ids.has(id)) report(id, `${what} ${id} is listed twice.`)
      else if (!knownIds.has(id)) report(id, `${what} ${id} ${unknown}.`)
      if (knownIds.has(id)) ids.add(id)
    }
    return ids
  }
  const maintenance = project.closures.filter(({ kind }) => kind === 'maintenance')
  const trains = listed('Train', timetable.trains, [...project.trains, ...project.extraTrains], 'is not in the project')
  const closures = listed('Closure', timetable.closures, project.closures, 'is not in the project')
  const optional = [...project.extraTrains, ...maintenance]
  const unplaced = listed('Unplaced request', timetable.unplaced, optional, 'is no extra train or maintenance')

  for (const { id } of project.trains) if (!trains.has(id)) report(id, `Train ${id} of the master is missing.`)
  for (const { id, kind } of project.closures) {
    if (kind !== 'maintenance' && !closures.has(id)) report(id, `Closure ${id} is in force, but missing.`)
  }
  for (const request of optional) {
    const { id } = request
    const placed = ('calls' in request ? trains : closures).has(id)
    if (placed && unplaced.has(id)) report(id, `Request ${id} is both placed and listed as unplaced.`)
    if (!placed && !unplaced.has(id)) report(id, `Request ${id} is neither placed nor listed as unplaced.`)
  }
  const onRoute = new Set(journeys.map(({ train }) => train.id))
  for (const id of trains) {
    if (!onRoute.has(id)) report(id, `Train ${id} does not call at the stations of its route, in their order.`)
  }
  return faults
}

export function callFaults(project: Project, journey: Journey): Fault[] {
  const faults: Fault[] = []
  const { planned, revised } = journey
  const report = (kind: Place['kind'], index: number, what: string): void =>
    void faults.push(journeyFault(project, journey, 'form', kind, index, what))
  const checkTrack = (kind: Place['kind'], index: number, id: string, stated: string | undefined): void => {
    const place = placeOf(project, kind, id)
    const track = knownTrack(stated, place)
    if (track === undefined) report(kind, index, 'has no track')
    else if (!place?.tracks.some(each => each.id === track))
      report(kind, index, `is on track ${track}, which is not there`)
  }
  revised.forEach(({ station, arrival, departure, track, line }, index) => {
    const arrives = arrivesAt(revised, index)
    const departs = departsFrom(revised, index)
    if (arrives && !isTime(arrival)) report('station', index, 'has no arrival time')
    if (departs && !isTime(departure)) report('station', index, 'has no departure time')
    if (arrives || departs) checkTrack('station', index, station, track)
    if (departs) checkTrack('section', index, planned[index].run?.section ?? '', line)
  })
  return faults
}

function isTime(time: number | undefined): boolean {
  return time !== undefined && Number.isInteger(time) && time >= 0
}
