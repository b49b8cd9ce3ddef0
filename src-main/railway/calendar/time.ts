/** Seconds from midnight of the project's date. It runs past a day. */
export type Time = number
/** Whole seconds. */
export type Duration = number

export const MINUTE: Duration = 60
export const HOUR: Duration = 3600
export const DAY: Duration = 86_400

export const TIME_PATTERN = /^\d{1,4}:[0-5]\d(:[0-5]\d)?$/

/** Reads a time that matches `TIME_PATTERN`. */
export function parseTime(text: string): Time {
  const colon = text.indexOf(':')
  const seconds = text.length > colon + 3 ? digitsAt(text, colon + 4, colon + 6) : 0
  return digitsAt(text, 0, colon) * HOUR + digitsAt(text, colon + 1, colon + 3) * MINUTE + seconds
}

/** Several times quicker than slicing, and a national timetable is read again after every edit. */
function digitsAt(text: string, from: number, to: number): number {
  let value = 0
  for (let index = from; index < to; index++) value = value * 10 + text.charCodeAt(index) - 48
  return value
}

export function parseOptionalTime(text: string | undefined): Time | undefined {
  return text === undefined ? undefined : parseTime(text)
}

const twoDigits = (value: number): string => String(value).padStart(2, '0')

/** `HH:MM:SS`, as files hold it. */
export function formatTime(time: Time): string {
  return [Math.floor(time / HOUR), Math.floor((time % HOUR) / MINUTE), time % MINUTE].map(twoDigits).join(':')
}

export function formatOptionalTime(time: Time | undefined): string | undefined {
  return time === undefined ? undefined : formatTime(time)
}

/** `HH:MM`, with the seconds only where there are some. */
export function formatClock(time: Time): string {
  return time % MINUTE === 0 ? formatTime(time).slice(0, -3) : formatTime(time)
}

/** `1 h 5 min`, `15 min`, `2 min 30 s`. */
export function formatDuration(duration: Duration): string {
  const size = Math.round(Math.abs(duration))
  const parts = [
    [Math.floor(size / HOUR), 'h'],
    [Math.floor((size % HOUR) / MINUTE), 'min'],
    [size % MINUTE, 's'],
  ] as const
  const text = parts.flatMap(([count, unit]) => (count > 0 ? [`${count} ${unit}`] : [])).join(' ')
  return text === '' ? '0 s' : duration < 0 ? `−${text}` : text
}
