// What the planner can rule of a train without naming a time.
import { setPins } from '../../src-main/railway/adjust/pin-edits'
import { roundTripOf } from '../../src-main/railway/adjust/round-trip'
import { trainsAhead } from '../../src-main/railway/adjust/trains-ahead'
import type { Pin } from '../../src-main/railway/model/pins'
import { usePictureStore } from '../diagram/store'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'

export interface Ruling {
  label: string
  run: () => void
}

const MOST_AHEAD = 6

/** For a train as the day store has it. In a dated project a ruling holds for that one run. */
export function rulingsOn(train: string): Ruling[] {
  const [projectStore, shown] = [useProjectStore(), useDayStore()]
  const { project } = shown
  const own = project.pins.filter(pin => pin.train === train)
  const rule = (label: string, pins: Pin[], passed?: string): Ruling => ({
    label,
    run: () =>
      void projectStore.edit(`${label}: train ${shown.nameOf(train)}`, file => {
        setPins(file, project, train, pins)
        // The latest word holds, where the other was to go first.
        const theirs = project.pins.filter(pin => pin.train === passed)
        if (passed !== undefined && theirs.some(({ before }) => before === train))
          setPins(
            file,
            project,
            passed,
            theirs.filter(({ before }) => before !== train),
          )
      }),
  })
  const others = own.filter(({ runs }) => runs === undefined)
  const ruled = own.find(({ runs }) => runs !== undefined)?.runs
  const station = project.trains.find(({ id }) => id === train)?.calls[0].station
  const { subject } = usePictureStore()
  const trip = roundTripOf(project, train)
  const later = trip
    .slice(1)
    .map(({ id }) => shown.nameOf(id))
    .join(', ')
  const cancelTrip: Ruling = {
    label: `Cancel it and ${later}, which its stock runs next`,
    run: () =>
      void projectStore.edit(`Cancel trains ${shown.nameOf(train)}, ${later}`, file => {
        for (const { id, calls } of trip)
          setPins(file, project, id, [{ train: id, station: calls[0].station, runs: false }])
      }),
  }
  return [
    ...(station === undefined || ruled === false ? [] : [rule('Cancel this train', [{ train, station, runs: false }])]),
    ...(trip.length > 1 ? [cancelTrip] : []),
    ...(station === undefined || ruled === true
      ? []
      : [rule('Keep it running', [...others, { train, station, runs: true }])]),
    ...trainsAhead(subject.project, subject.timetable, train)
      .slice(0, MOST_AHEAD)
      .map(({ train: before, station: from }) =>
        rule(
          `Let it go before ${shown.nameOf(before)} from ${projectStore.stationName(from)}`,
          [...own.filter(({ runs }) => runs !== false), { train, station: from, before }],
          before,
        ),
      ),
  ]
}
