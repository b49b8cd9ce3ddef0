// Series of requests on real calendars, through the built command: one process for each figure, reading included.
// The targets: sixteen nights are proven within 10 s, forty cost under twice the time of four, and the path takes 3 s.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { measure } from '../support/measure-command.js'
import { printTable, readJson } from './support/runs.js'

const MON_TO_THU = ['mon', 'tue', 'wed', 'thu']

/** Both tracks, for five hours that start between 22:00 and 03:00. */
const nights = (until, days, fields) => () => ({
  type: 'maintenance',
  closes: [{ section: 'belmont-hillsdale' }],
  duration: 5 * 3600,
  start: { earliest: '22:00', latest: '27:00' },
  days: { from: '2025-09-08', until, ...days },
  ...fields,
})

/** Four nights in which trains are still running, so that some wait for hours or are cancelled. */
const evenings = (closes, from, until, policy) => () => ({
  type: 'maintenance',
  closes: [closes],
  duration: 5 * 3600,
  start: { earliest: '21:00', latest: policy ? '24:00' : '21:00' },
  days: { from, until },
  policy,
})
const CANCELLING = { cancellations: true }

const freight = days => idOf => ({
  type: 'train',
  from: idOf('New Rochelle'),
  to: idOf('New Haven'),
  speed: 70,
  passenger: false,
  length: 600,
  departure: { earliest: '10:00', wish: '11:00', latest: '13:00' },
  days: { from: '2026-10-05', ...days },
})

const RAILWAYS = [
  {
    name: 'Caltrain',
    feed: 'gtfs-caltrain/caltrain.zip',
    cases: {
      '4 nights, Mon–Thu': nights('2025-09-11'),
      '16 nights, Mon–Thu': nights('2025-10-02', { weekdays: MON_TO_THU }),
      '40 nights, Mon–Thu': nights('2025-11-13', { weekdays: MON_TO_THU }),
      '16 nights in a row': nights('2025-09-23'),
      '40 nights in a row': nights('2025-10-17'),
      'The cheapest 3 nights of 14': nights('2025-09-21', {}, { count: 3 }),
      '4 evenings on one track': evenings({ section: 'belmont-hillsdale', track: '1' }, '2025-09-08', '2025-09-11'),
    },
  },
  {
    name: 'Metro-North',
    feed: 'gtfs-metro-north/gtfsmnr.zip',
    cases: {
      'A freight path on 20 weekdays': freight({ until: '2026-10-30', weekdays: [...MON_TO_THU, 'fri'] }),
      'A freight path on 28 days in a row': freight({ until: '2026-11-01' }),
      '4 evenings shut, cancelling': evenings({ section: '76-74' }, '2026-09-14', '2026-09-17', CANCELLING),
    },
  },
  {
    name: 'SEPTA',
    feed: 'gtfs-septa/google_rail.zip',
    cases: {
      '4 evenings shut, cancelling': evenings({ section: '90520-90519' }, '2018-09-17', '2018-09-20', CANCELLING),
    },
  },
]

export function run({ data, quick }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-dates-'))
  const rows = RAILWAYS.flatMap(({ name, feed, cases }) => {
    measure(folder, ['import', path.join(data, 'imports', feed), '--period', 'all', '-o', 'master.railslot'])
    const master = readJson(folder, 'master.railslot')
    const idOf = station => master.stations.find(each => each.name === station).id
    return Object.entries(cases)
      .slice(0, quick ? 1 : undefined)
      .map(([title, ask]) => {
        const { policy, ...request } = ask(idOf)
        const asked = { ...master, policy: { ...master.policy, ...policy }, requests: [{ id: 'R', ...request }] }
        fs.writeFileSync(path.join(folder, 'asked.railslot'), JSON.stringify(asked))
        const { seconds, cpu } = measure(folder, ['revise', 'asked.railslot', '-o', 'revision.json'])
        measure(folder, ['check', 'asked.railslot', 'revision.json'])
        const revision = readJson(folder, 'revision.json')
        const times = [revision.seconds, seconds, cpu].map(time => `${time.toFixed(1)} s`)
        return [name, title, revision.status, revision.cost, revision.bound, ...times]
      })
  })
  fs.rmSync(folder, { recursive: true })
  printTable(['Railway', 'Request', 'Status', 'Cost', 'Bound', 'Solve', 'Command', 'CPU'], rows)
}
