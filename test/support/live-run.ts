// Two trains that meet on a single line, and a way to run the live loop to its end.
import { asRunFile } from '../../src-main/planning/operations/live/as-run'
import { startLive } from '../../src-main/planning/operations/live/start-live'
import { formatClock, parseTime } from '../../src-main/railway/calendar/time'
import { readProject } from '../../src-main/railway/file/read-project'
import { checkTimetable } from '../../src-main/railway/rules/check'
import { railway, train } from './cases/tiny-railway'

export const meeting = (fields?) =>
  railway('A-B B-C', {
    trains: [
      train('1', 'A 10:00, B 10:10 10:12, C 10:22'),
      train('2', 'C 10:01, B 10:11 10:13, A 10:23', { track: '2' }),
    ],
    ...fields,
  })

export const delay = (train, station, departure, run = 0) => ({
  type: 'delay',
  id: `${train} at ${station}`,
  train,
  station,
  departure,
  run,
})

/** A train's times, as `train` in tiny-railway takes them. */
export const timesOf = (timetable, id) =>
  timetable.trains
    .find(each => each.id === id)
    .calls.map(({ station, arrival, departure }) =>
      [station, ...[...new Set([arrival, departure])].filter(time => time !== undefined).map(formatClock)].join(' '),
    )
    .join(', ')

/** `from` and `until` are clock times, and `reports` is a list. Each step also has the plan that it left. */
export async function runLive(file, { from, until, reports, ...options } = {}) {
  const { controller, steps } = await startLive(readProject(file).project, {
    workLimit: 0.02,
    from: from && parseTime(from),
    until: until && parseTime(until),
    reports: reports && (async () => reports.splice(0)),
    ...options,
  })
  const taken = []
  for await (const step of steps)
    taken.push({ ...step, seconds: 0, clock: formatClock(step.time), plan: controller.plan })
  const day = controller.finish()
  const { faults, cost } = checkTimetable(readProject(asRunFile(file, controller)).project, day)
  return { steps: taken, day, faults: faults.map(fault => fault.message), cost: cost.total }
}
