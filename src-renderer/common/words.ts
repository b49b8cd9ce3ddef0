import { formatDuration, type Duration } from '../../src-main/railway/calendar/time'

/** Rounded, with narrow spaces between the thousands, which read the same in every country. */
export const formatNumber = (value: number): string => Math.round(value).toLocaleString('en').replaceAll(',', '\u202f')

/** `1 train`, `12 trains` */
export const countOf = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`

/** `+3 min`, `−30 s` */
export const formatShift = (shift: Duration): string => `${shift > 0 ? '+' : ''}${formatDuration(shift)}`
