// A small railway on which everything that a picture can show happens once.
//
//   A ══ B ══ C ══ D      B–C is blocked 10:05–11:00
//         ╲ E ╱
import { formatClock, parseTime } from '../../../src-main/railway/calendar/time'
import { resolveProject } from '../../../src-main/railway/file/resolve/resolve-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { masterTimetable } from '../../../src-main/railway/model/events'

export const MARKUP_ID = '<img src=x>&'

const tracks = (...ids) => ids.map(id => ({ id }))
const double = (from, to) => ({
  id: `${from}-${to}`,
  from,
  to,
  km: 10,
  headway: 120,
  tracks: [
    { id: '1', normal: 'forward' },
    { id: '2', normal: 'backward' },
  ],
})
const single = (from, to) => ({ id: `${from}-${to}`, from, to, km: 7, tracks: tracks('1') })

/** Ten minutes a section, and one at each stop. */
function train(id, category, route, departure, stop = category !== 'freight') {
  const track = route.startsWith('A') ? '1' : '2'
  let time = parseTime(departure)
  const calls = [...route].map((station, index) => {
    const arrival = index === 0 ? undefined : formatClock((time += 600))
    if (index === route.length - 1) return { station, arrival, stop: true, track }
    if (index > 0 && stop) time += 60
    return { station, arrival, departure: formatClock(time), stop: stop || index === 0, track, line: track }
  })
  return { id, category, calls }
}

const file = {
  format: 'railslot',
  version: 1,
  name: 'Eventful day',
  date: '2026-03-02',
  stations: [
    { id: 'A', name: 'Alder', tracks: tracks('1', '2') },
    { id: 'B', name: 'Birch', tracks: tracks('1', '2', '3', '4'), yard: { places: 2 } },
    { id: 'C', name: 'Cedar', tracks: tracks('1', '2', '3'), yard: { places: 2, stock: ['local'] } },
    { id: 'D', name: 'Damson', tracks: tracks('1', '2') },
    { id: 'E', name: 'Elm', tracks: tracks('1', '2') },
  ],
  sections: [double('A', 'B'), double('B', 'C'), double('C', 'D'), single('B', 'E'), single('E', 'C')],
  trains: [
    train('401', 'express', 'ABCD', '09:00'),
    train('403', 'express', 'AB', '09:01'),
    train(MARKUP_ID, 'local', 'DCBA', '09:20'),
    train('101', 'local', 'ABCD', '10:00'),
    train('102', 'local', 'DCBA', '10:00'),
    train('103', 'local', 'ABCD', '10:20'),
    train('201', 'express', 'ABCD', '10:36'),
    train('301', 'freight', 'ABCD', '12:00'),
  ],
  requests: [
    { type: 'blockade', id: 'B1', section: 'B-C', from: '10:05', until: '11:00' },
    {
      type: 'maintenance',
      id: 'W1',
      closes: [{ section: 'C-D', track: '1' }],
      duration: 1800,
      start: { earliest: '11:30', latest: '11:45' },
    },
    { type: 'train', id: 'X1', from: 'D', to: 'A', speed: 60, departure: { earliest: '11:20', latest: '11:40' } },
  ],
  policy: { diversions: true },
}

const call = (station, arrival, departure, track, line) => ({
  station,
  arrival: arrival && parseTime(arrival),
  departure: departure && parseTime(departure),
  track,
  line,
})

function revise(project) {
  const timetable = masterTimetable(project)
  const callsOf = id => timetable.trains.find(other => other.id === id).calls
  for (const id of ['101', '102', '103']) {
    Object.assign(callsOf(id)[1], { cancelled: true, departure: undefined, line: undefined })
    callsOf(id)[2].arrival = undefined
  }
  callsOf('102')[2].track = '1'
  callsOf('101')[2].track = '2'
  callsOf('201').splice(
    1,
    3,
    call('B', '10:46', '10:47', '1', '1'),
    call('E', '10:57', '10:57', '1', '1'),
    call('C', '11:07', '11:08', '1', '1'),
    call('D', '11:18', undefined, '1'),
  )
  for (const late of callsOf('301').slice(1)) {
    late.arrival += 480
    if (late.departure) late.departure += 480
  }
  const extra = [
    call('D', undefined, '11:20', '2', '2'),
    call('C', '11:32', '11:32', '2', '2'),
    call('B', '11:44', '11:44', '2', '2'),
    call('A', '11:56', undefined, '2'),
  ]
  return {
    status: 'feasible',
    trains: [...timetable.trains, { id: 'X1', calls: extra }],
    closures: [
      { id: 'B1', start: parseTime('10:05'), end: parseTime('11:00') },
      { id: 'W1', start: parseTime('11:30'), end: parseTime('12:00') },
    ],
    unplaced: [],
    turns: [
      { station: 'B', from: '101', to: '102' },
      { station: 'C', from: '102', to: '101' },
    ],
    shunts: [
      { station: 'B', train: '103', move: 'toYard' },
      { station: 'C', train: '103', move: 'fromYard' },
    ],
  }
}

/**
 * 403 follows 401 too closely in the master. 101 and 102 turn onto each other, 103 goes to and comes from the yards,
 * 201 is diverted over E, 301 waits eight minutes on A–B, and X1 is an extra train.
 */
export function eventfulDay() {
  const project = resolveProject(file)
  const revision = revise(project)
  const master = masterTimetable(project)
  return { file: { ...file, revision: toRevisionFile(revision) }, project, revision, master }
}
