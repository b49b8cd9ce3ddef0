// What a release is given, to make the files of its record. All of it is made up.
import { blockedLine, down } from '../../support/cases/blocked-line'
import { PATH_YAML, TRAIN_YAML } from '../../support/formats/railtoolkit-files'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { lines } from '../../support/imports'

const delay = (train, station, departure) => ({ type: 'delay', id: `late ${train}`, train, station, departure })

const plain = railway('A-B B-C', {
  trains: [
    train('101', 'A 10:00, B 10:10 10:12, C 10:22', { category: 'Local', repeat: { every: 3600, until: '11:00' } }),
    train('102', 'C 10:00, B 10:10 10:12, A 10:22', { track: '2' }),
    train('103', 'A 10:24, B 10:34, C 10:44'),
  ],
})

const extra = { type: 'train', id: 'X', from: 'C', to: 'A', like: '101', departure: { wish: '10:50' } }

const requests = {
  ...plain,
  date: '2026-10-27',
  operatorsOwn: { depot: ['north', { wing: 2 }] },
  stations: plain.stations.map(station => ({ ...station, name: `${station.id}-by`, signalBox: 'Höör <&>' })),
  trains: plain.trains.map(entry => ({
    ...entry,
    calls: entry.calls.map(call => ({ ...call, announcement: 'none' })),
  })),
  requests: [
    { ...extra, customerReference: 17 },
    {
      ...extra,
      id: 'Y',
      like: undefined,
      speed: 90,
      stops: [{ station: 'B', dwell: 90 }],
      departure: { earliest: '14:00', wish: '14:00' },
      repeat: { every: 3600, until: '15:00' },
    },
    { ...extra, id: 'off', enabled: false },
    maintenance('W', 'A-B', 2400, '10:40', '10:50'),
    { ...delay('102', 'C', 420), run: 60 },
  ],
  policy: { maxPathing: 180 },
  weights: {
    trackChange: 200,
    reorder: 50,
    punctuality: [{ late: 300, cost: 700 }],
    categories: [{ category: 'Local', weight: 2 }],
  },
}

const driving = {
  ...plain,
  stations: plain.stations.map(station => ({ ...station, crossoverLoss: 30 })),
  connections: [{ station: 'B', from: '101', to: '102', min: 120, cost: 900 }],
  pins: [{ train: '103', station: 'B', track: '1' }],
  requests: [
    { type: 'restriction', id: 'R', section: 'A-B', from: '10:00', until: '10:20', add: 120 },
    { ...extra, buffer: 60, stops: [{ station: 'B', departure: { earliest: '11:10' } }] },
  ],
  policy: { maxPathing: 180, resolution: 60 },
}

const nights = {
  ...plain,
  version: 2,
  timezone: 'Europe/Stockholm',
  period: { from: '2027-03-22', until: '2027-04-04' },
  calendars: [{ id: 'weekdays', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'], except: ['2027-03-26'] }],
  trains: [
    ...plain.trains.map(entry => ({ ...entry, operator: 'Northern', days: 'weekdays' })),
    train('N', 'A 23:50, B 24:00 24:02, C 24:12', { number: '199', days: { weekdays: ['tue', 'sat'] } }),
  ],
  requests: [
    { ...maintenance('W', 'B-C', 7200, '22:00', '23:00'), days: { until: '2027-04-01', weekdays: ['mon', 'tue'] } },
    { ...extra, days: ['2027-03-23', '2027-03-27', '2027-03-28'], count: 2, sameTimes: false },
  ],
}

/** Each is opened in the window, solved and saved. Then `accept` or `edit` is done to it, and it is saved again. */
export const PROJECTS = {
  requests: { file: requests },
  accepted: { file: requests, then: 'accept' },
  stale: { file: { ...plain, requests: [extra] }, then: 'edit' },
  refused: { file: { ...plain, policy: { existing: 'fixed' }, requests: [maintenance('W', 'A-B', 600, '10:00')] } },
  delayed: { file: { ...plain, requests: [delay('101', 'A', 2400)] } },
  turns: { file: blockedLine() },
  'turns-accepted': { file: blockedLine(), then: 'accept' },
  shunts: {
    file: blockedLine({ trains: [down()], weights: { shunt: 1000 }, stations: { B: { yard: { places: 1 } } } }),
  },
  driving: { file: driving },
  'driving-accepted': { file: driving, then: 'accept' },
  nights: { file: nights },
  'nights-accepted': { file: nights, then: 'accept' },
  diversion: {
    file: railway('A-B B-C C-D B-E E-D', {
      trains: [train('1', 'A 10:00, B 10:10, C 10:20 10:21, D 10:30')],
      requests: [maintenance('W', 'B-C', 14_400, '09:00')],
      policy: { diversions: true },
    }),
  },
}

const operation = (min_duration, successors, fields = {}) => ({ min_duration, successors, ...fields })
const displibTrain = [
  operation(0, [1], { start_ub: 0 }),
  operation(5, [2], { resources: [{ resource: 'r' }] }),
  operation(0, []),
]
const lateness = train => ({ type: 'op_delay', train, operation: 2, coeff: 1 + train })

/** Read by the commands as they are. */
export const OTHER_INPUTS = {
  'plain.json': plain,
  'clashing.json': { ...plain, trains: [...plain.trains, train('104', 'B 10:05, A 10:15', { track: '2' })] },
  'infeasible.json': railway('A-B', {
    trains: [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:30, A 10:40', { locked: true })],
    requests: [{ ...delay('1', 'A'), run: 1800 }],
    policy: { now: '10:01' },
  }),
  'broken.json': { ...plain, trains: [train('1', 'A 10:00, Z 10:10')] },
  'displib.json': { trains: [displibTrain, displibTrain], objective: [lateness(0), lateness(1)] },
  'displib-wrong.json': { objective_value: 0, events: [] },
  'requests.csv': lines('type,id,from,to,speed,wish', 'train,Z,A,C,80,10:55'),
  'reports.csv': lines('train,station,departure', '101,A,10:09', '102,C,10:00'),
  'calls.csv': lines(
    'train,station,arrival,departure',
    '1,A,,10:00',
    '1,B,10:10,10:12',
    '1,C,10:22,',
    '2,C,,11:00',
    '2,A,11:20,',
  ),
  'legs.csv': lines('train,from,departure,to,arrival', '1,A,10:00,B,10:10', '1,B,10:12,C,10:22'),
  'days.csv': lines('train,station,arrival,departure,days', '1,A,,10:00,Mon-Fri', '1,B,10:10,,Mon-Fri'),
  'train.yaml': TRAIN_YAML,
  'path.yaml': PATH_YAML,
  'grid.csv': lines('Station,1,3', 'A,10:00,11:00', 'B,10:10,11:10'),
  'titles.csv': Buffer.from(lines('Foo,Bar,arrival,departure', '1,Plze\xf2,,10:00', '1,B,10:10,'), 'latin1'),
}
