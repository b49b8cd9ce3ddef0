import fc from 'fast-check'
import { formatTime } from '../../../src-main/railway/calendar/time'
import { railway, tracks } from './tiny-railway'

const STATIONS = ['A', 'B', 'C', 'D']
/** Multiples of 30 s, so that gaps often lie exactly on a limit. */
const seconds = (least, most) => fc.integer({ min: least / 30, max: most / 30 }).map(count => count * 30)
const four = arbitrary => fc.array(arbitrary, { minLength: 4, maxLength: 4 })
const track = fc.constantFrom('1', '2')

const randomTrain = fc.record({
  backward: fc.boolean(),
  start: seconds(36_000, 37_800),
  calls: four(fc.record({ run: seconds(60, 300), dwell: seconds(0, 90), track, line: track })),
})

function trainEntry({ backward, start, calls }, index) {
  let time = start
  return {
    id: `T${index}`,
    calls: calls.map(({ run, dwell, track, line }, at) => ({
      station: STATIONS[backward ? 3 - at : at],
      stop: dwell > 0,
      track,
      ...(at > 0 && { arrival: formatTime((time += run)) }),
      ...(at < 3 && { departure: formatTime((time += dwell)), line }),
    })),
  }
}

/** A project file of four stations and a few trains, whose master usually has conflicts. */
export const randomRailway = fc
  .record({
    stations: four(fc.record({ clearance: seconds(30, 120), simultaneousArrivals: fc.boolean() })),
    sections: four(fc.record({ clearance: seconds(30, 120), headway: seconds(0, 180) }, { requiredKeys: [] })),
    trains: fc.array(randomTrain, { minLength: 1, maxLength: 6 }),
  })
  .map(({ stations, sections, trains }) => {
    const file = railway('A-B B-C C-D', { trains: trains.map(trainEntry) })
    file.stations.forEach((station, index) => Object.assign(station, stations[index]))
    file.sections.forEach((section, index) => Object.assign(section, sections[index], { tracks: tracks(2) }))
    return file
  })

/** For each of up to six trains and each call: time lost on the way there and in standing, and a change of track. */
export const randomDisturbance = fc.array(
  four(fc.record({ run: seconds(30, 120), dwell: seconds(30, 120), track, line: track }, { requiredKeys: [] })),
  { maxLength: 6 },
)

export function disturbed(timetable, disturbance) {
  const trains = timetable.trains.map(({ id, calls }, index) => {
    let late = 0
    const changedCalls = calls.map((call, at) => {
      const { run = 0, dwell = 0, track = call.track, line = call.line } = disturbance[index]?.[at] ?? {}
      const arrival = call.arrival && call.arrival + (late += run)
      const departure = call.departure && call.departure + (late += dwell)
      return { station: call.station, arrival, departure, track, line: departure && line }
    })
    return { id, calls: changedCalls }
  })
  return { ...timetable, trains }
}
