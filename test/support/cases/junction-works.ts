import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { doubleLine, restriction, stationIn } from './double-line'
import { closure, maintenance, revised, timetableOf, train } from './tiny-railway'

const onLine = (entry, ...lines) => ({ ...entry, calls: entry.calls.map((call, at) => ({ ...call, line: lines[at] })) })

/** Works at a junction, with a little of every rule of driving. */
export function junctionWorks() {
  const file = doubleLine('A-B B-C B-D', {
    trains: [
      train('101', 'A 10:00, B 10:10 10:11, C 10:21'),
      train('201', 'B 10:15, D 10:25', { track: '2', buffer: 30 }),
      train('301', 'B 10:16, D 10:30'),
      train('203', 'B 11:15, D 11:25', { track: '2' }),
    ],
    connections: [
      { station: 'B', from: '101', to: '201', min: 300 },
      { station: 'B', from: '101', to: '301', min: 300, cost: 500 },
      { station: 'B', from: '101', to: '203', min: 300, cost: 500 },
    ],
    requests: [
      {
        ...maintenance('W', 'A-B', 3600, '9:50'),
        closes: [{ section: 'A-B', track: '1' }],
        buffer: 120,
        beside: { add: 60 },
      },
      restriction('R', 'B-C', '10:00', '11:00', { track: '1', speed: 40, length: 800 }),
    ],
  })
  file.trains[2].calls[0].track = '3a'
  file.sections[0].wrongLine = { add: 120, block: true }
  Object.assign(stationIn(file, 'B'), {
    tracks: [{ id: '1' }, { id: '2' }, { id: '3' }, { id: '3a', partOf: '3', sections: ['B-D'] }],
    crossoverLoss: 20,
    conflicts: [{ between: [{ to: 'C' }, { to: 'D' }], margin: 120 }],
  })
  return file
}

/** 101 takes the wrong line past the works. 201 waits for it, and 301 does not. */
export function junctionSubject() {
  const file = junctionWorks()
  const { project } = readProject(file)
  const trains = [
    onLine(revised('101', 'A 10:00, B 10:13 10:14, C 10:26'), '2', '1'),
    revised('201', 'B 10:18, D 10:33', { track: '2' }),
  ]
  const timetable = timetableOf(file, trains, { closures: [closure('W', '9:50', '10:50')] })
  return { project, timetable, beneath: masterTimetable(project) }
}
