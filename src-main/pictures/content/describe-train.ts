import { clockAt } from '../../railway/calendar/clock'
import { formatDuration, type Time } from '../../railway/calendar/time'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import { placeName } from '../../railway/routes/routes'
import type { Details } from '../marks/targets'
import type { DrawnTrain } from './drawn-trains'

/** `where` is the call at that index, or the run that starts there. */
export function describeTrain(project: Project, drawn: DrawnTrain, index: number, where: 'call' | 'run'): Details {
  const { train, revised: calls, planned, role } = drawn
  const name = (at: number): string => placeName(project, 'station', calls[at].station)
  const timed = (word: string, at: number, event: 'arrival' | 'departure'): string[] => {
    const time = calls[at][event]
    return time === undefined ? [] : [`${word} ${clockAt(project, time)}${deviation(time, planned[at]?.[event])}`]
  }
  const { arrival, departure, track, line } = calls[index]
  const on = (id: string | undefined): string => (id === undefined ? '' : `, track ${id}`)
  const stands = arrival !== undefined && departure !== undefined && departure > arrival
  const lines =
    where === 'run'
      ? [
          `${name(index)} → ${name(index + 1)}${on(line)}`,
          ...timed('Leaves', index, 'departure'),
          ...timed('Arrives', index + 1, 'arrival'),
        ]
      : [
          name(index) + on(track),
          ...(arrival === departure && !planned[index]?.stop
            ? timed('Passes', index, 'arrival')
            : [...timed('Arrives', index, 'arrival'), ...timed('Departs', index, 'departure')]),
          ...(stands ? [`${planned[index]?.stop ? 'Stops' : 'Waits'} ${formatDuration(departure - arrival)}`] : []),
        ]
  const standing = { existing: '', extra: 'extra train', replaced: 'as in the master' }[role]
  return {
    title: [nameOf(train), train.category, standing, train.locked && 'locked'].filter(Boolean).join(' · '),
    lines: [`From ${name(0)} to ${name(calls.length - 1)}`, ...lines],
  }
}

function deviation(time: Time, master: Time | undefined): string {
  if (master === undefined || master === time) return ''
  return ` (${formatDuration(Math.abs(time - master))} ${time > master ? 'later' : 'earlier'} than the master)`
}
