// Replacement buses, for the formats that hold them as they do trains.
import type { DaySet } from '../../railway/calendar/day-set'
import { nameOf } from '../../railway/model/names'
import type { Project, Train } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { replacementBuses } from '../../railway/revision/buses/replacement-buses'
import type { PublishedCall } from './published'

export interface BusRun {
  name: string
  replaces: Train
  days?: DaySet
  calls: PublishedCall[]
}

export function busRuns(project: Project, plan: Timetable): BusRun[] {
  const trains = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, train]))
  return replacementBuses(project, plan).trips.flatMap(({ train, days, calls }) => {
    const replaces = trains.get(train)
    if (!replaces) return []
    const published = calls.map(({ station, arrival, departure }, at): PublishedCall => {
      const times = { arrival: at > 0 ? arrival : undefined, departure: at < calls.length - 1 ? departure : undefined }
      return { station, ...times, public: times, stop: true, served: true, remarks: [] }
    })
    return { name: `Bus ${nameOf(replaces)}`, replaces, days, calls: published }
  })
}
