// The example that the window opens: the one-day example's railway over four weeks, with work at night.
// Its evening's trains run twice a day, as a morning and as a late evening, so that the night between them is short.
import { formatClock, HOUR, MINUTE, parseTime, type Duration } from '../../railway/calendar/time'
import { DATED_VERSION } from '../../railway/file/days-schemas'
import type { ProjectFile, RequestEntry, TrainEntry } from '../../railway/file/project-file'
import { withoutUndefined } from '../../railway/without-undefined'

/** From the one-day example, whose trains run from 16:00 to 23:00. */
const MORNING: Duration = -11 * HOUR
const EVENING: Duration = 90 * MINUTE
/** Added to the number of each train of the morning. */
const MORNING_NUMBERS = 10_000

const REQUESTS: RequestEntry[] = [
  {
    type: 'maintenance',
    id: 'W1',
    days: { from: '2026-03-02', until: '2026-03-26', weekdays: ['mon', 'tue', 'wed', 'thu'], except: ['2026-03-17'] },
    closes: [{ section: 'TÖ-HÖ', track: '1' }],
    duration: 5 * HOUR + 30 * MINUTE,
    start: { earliest: '23:30', latest: '23:50' },
  },
  {
    type: 'maintenance',
    id: 'W2',
    days: { from: '2026-03-07', until: '2026-03-22', weekdays: ['sat'] },
    count: 2,
    closes: [{ section: 'ATP1-HM' }],
    duration: 4 * HOUR,
    start: { earliest: '24:30', latest: '24:30' },
  },
  {
    type: 'train',
    id: 'X4901',
    days: { from: '2026-03-06', until: '2026-03-27', weekdays: ['fri'] },
    category: 'freight',
    length: 630,
    passenger: false,
    from: 'HM',
    to: 'MGB',
    like: '4001',
    departure: { earliest: '23:45', latest: '24:15', wish: '23:50' },
  },
]

export function datedExample(oneDay: ProjectFile): ProjectFile {
  const { date, requests, policy, stations, sections, trains, ...rest } = oneDay
  return {
    ...rest,
    version: DATED_VERSION,
    name: 'Karlskrona–Malmö, March (generated timetable)',
    timezone: 'Europe/Stockholm',
    period: { from: '2026-03-02', until: '2026-03-29' },
    calendars: [{ id: 'weekdays', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] }],
    requests: REQUESTS,
    closures: [
      { id: 'C1', days: ['2026-03-20'], closes: [{ station: 'CK', track: '4' }], start: '22:00', end: '76:00' },
    ],
    policy,
    stations,
    sections,
    trains: [
      ...trains.map(train => ({ ...moved(train, MORNING), id: String(MORNING_NUMBERS + Number(train.id)) })),
      ...trains.map(train => moved(train, EVENING)),
    ],
  }
}

function moved({ calls, ...train }: TrainEntry, by: Duration): TrainEntry {
  const later = (time?: string): string | undefined => time && formatClock(parseTime(time) + by)
  return withoutUndefined({
    ...train,
    days: train.category === 'freight' ? 'weekdays' : undefined,
    calls: calls.map(call =>
      withoutUndefined({ ...call, arrival: later(call.arrival), departure: later(call.departure) }),
    ),
  })
}
