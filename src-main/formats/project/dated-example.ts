// The example that the window opens: the one-day example's railway and trains over four weeks, with work at night.
import { DATED_VERSION } from '../../railway/file/days-schemas'
import type { ProjectFile, RequestEntry } from '../../railway/file/project-file'

const REQUESTS: RequestEntry[] = [
  {
    type: 'maintenance',
    id: 'W1',
    days: { from: '2026-03-02', until: '2026-03-26', weekdays: ['mon', 'tue', 'wed', 'thu'], except: ['2026-03-17'] },
    closes: [{ section: 'TÖ-HÖ', track: '1' }],
    duration: 6 * 3600,
    start: { earliest: '22:00', latest: '22:15' },
  },
  {
    type: 'maintenance',
    id: 'W2',
    days: { from: '2026-03-09', until: '2026-03-22' },
    count: 3,
    closes: [{ section: 'ATP1-HM' }],
    duration: 5 * 3600,
    start: { earliest: '22:30', latest: '23:00' },
  },
  {
    type: 'maintenance',
    id: 'W3',
    days: ['2026-03-20'],
    closes: [{ station: 'CK', track: '4' }],
    duration: 54 * 3600,
    start: { earliest: '22:00', latest: '22:00' },
  },
  {
    type: 'train',
    id: 'X4901',
    days: { from: '2026-03-03', until: '2026-03-26', weekdays: ['tue', 'thu'] },
    category: 'freight',
    length: 630,
    passenger: false,
    from: 'HM',
    to: 'MGB',
    like: '4001',
    departure: { earliest: '22:15', latest: '22:45', wish: '22:20' },
  },
]

export function datedExample(oneDay: ProjectFile): ProjectFile {
  const { date, requests, policy, stations, sections, trains, ...rest } = oneDay
  return {
    ...rest,
    version: DATED_VERSION,
    name: 'Karlskrona–Malmö, evenings (generated timetable)',
    timezone: 'Europe/Stockholm',
    period: { from: '2026-03-02', until: '2026-03-29' },
    calendars: [{ id: 'weekdays', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] }],
    requests: REQUESTS,
    policy,
    stations,
    sections,
    trains: trains.map(train => (train.category === 'freight' ? { ...train, days: 'weekdays' } : train)),
  }
}
