// A single line over some weeks of March 2026. The 2nd is a Monday.
import { formatDay, parseDay } from '../../../src-main/railway/calendar/day'
import { listDays } from '../../../src-main/railway/calendar/day-set'
import { railway } from './tiny-railway'

export const march = (...dates) => dates.map(date => `2026-03-${String(date).padStart(2, '0')}`)
export const dayOfMarch = date => parseDay(march(date)[0])
export const datesOf = ({ days }) => listDays(days).map(day => Number(formatDay(day).slice(-2)))

export const datedLine = (fields = {}, sections = 'A-B B-C') =>
  railway(sections, { version: 2, period: { from: '2026-03-02', until: '2026-03-31' }, ...fields })

/** A freight train from A to C in 20 minutes. */
export const freight = (days, departure, fields = {}) => ({
  type: 'train',
  id: 'X',
  days,
  departure,
  calls: [{ station: 'A', minRun: 600 }, { station: 'B', minRun: 600 }, { station: 'C' }],
  ...fields,
})
