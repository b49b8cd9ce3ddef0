// A station track can be entered and left only by the sections that it reaches, or as the master does.
import type { PendingEvent } from '../step-writer'
import type { RunEvent, StandEvent, TrainEvents } from './train-events'

export function keepToReach(events: TrainEvents, { event, station, runsIn, runsOut }: StandEvent): void {
  if (!station.tracks.some(({ sections }) => sections)) return
  const reaches = (track: string, run: RunEvent, end: 0 | 1): boolean =>
    (run.isInMaster && track === events.ownTrackAt(run, end)) ||
    station.tracks.some(({ id, sections }) => id === track && (sections?.includes(run.section.id) ?? true))
  /** The steps of the runs that a track reaches. */
  const reached = (track: string, runs: RunEvent[], end: 0 | 1): string =>
    runs.flatMap(run => (reaches(track, run, end) ? run.event.step : [])).join()
  const isAmong = (steps: string, { step }: PendingEvent): boolean => steps.split(',').includes(String(step))

  // Where routes join or part, the track depends on the route.
  events.carry(
    runsIn.map(run => run.event),
    [event],
    (_, run) => String(run.step),
    (option, step) => (reached(option.track, runsIn, 1).split(',').includes(step) ? [option] : []),
  )
  if (runsOut.length > 0)
    event.spec.options = event.spec.options.filter(({ track }) => reached(track, runsOut, 0) !== '')
  events.carry(
    [event],
    runsOut.map(run => run.event),
    ({ track }) => reached(track, runsOut, 0),
    (option, steps, run) => (isAmong(steps, run) ? [option] : []),
  )
}
