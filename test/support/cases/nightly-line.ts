// A single line over nine weeks, with a train across each midnight and an early one on weekdays.
import { maintenance, railway, train } from './tiny-railway'

export const WEEKDAYS = { weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] }

export const nightlyLine = (fields = {}) =>
  railway('A-B B-C', {
    version: 2,
    period: { from: '2026-03-02', until: '2026-05-03' },
    date: '2026-03-03',
    trains: [
      train('night', 'A 23:50, B 24:00 24:02, C 24:12', { number: '11' }),
      train('early', 'C 05:00, B 05:10 05:12, A 05:22', { number: '22', days: WEEKDAYS }),
    ],
    ...fields,
  })

/** Five hours after the night train is a little too long for the early one. */
export const nightWorks = (fields = {}) => ({
  ...maintenance('W1', 'B-C', 5 * 3600, '24:00', '25:00'),
  days: { from: '2026-03-05', until: '2026-03-08' },
  ...fields,
})
