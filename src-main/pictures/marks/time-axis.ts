// The time grid and its labels, which the diagram and the occupancy share.
import { clockAt, midnightOf, shortDate, shownTime, type TimeBase } from '../../railway/calendar/clock'
import type { Day } from '../../railway/calendar/day'
import { DAY, formatClock, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import type { Frame, Scale } from './frame'
import type { Mark, Polyline, TextMark } from './marks'
import type { Palette } from './palette'

const STEPS: Duration[] = [1, 2, 5, 10, 20, 30, 60, 120, 180, 360, 720, 1440].map(minutes => minutes * MINUTE)

/** The middle of a pixel, where a thin line is sharp. */
export function sharp(pixel: number): number {
  return Math.floor(pixel) + 0.5
}

function ticks(scale: Scale, step: Duration, start: Time = 0): Time[] {
  const first = Math.max(0, Math.ceil((scale.shown.from - start) / step))
  const count = Math.floor((scale.shown.to - start) / step) - first + 1
  return Array.from({ length: Math.max(0, count) }, (_, index) => start + (first + index) * step)
}

function stepWithRoom(scale: Scale, pixels: number): Duration {
  const least = pixels / scale.pixelsPerUnit
  return STEPS.find(step => step >= least) ?? Math.ceil(least / DAY) * DAY
}

/** A line across the whole plot at one time. */
export function timeLine(frame: Frame, time: Time): Polyline {
  const at = sharp(frame.time.pixel(time))
  return [...frame.orient(at, frame.distance.start), ...frame.orient(at, frame.distance.end)]
}

export function timeGrid(base: TimeBase, frame: Frame, palette: Palette): Mark[] {
  const perMinute = frame.time.pixelsPerUnit * MINUTE
  const rules = (step: Duration, colour: string): Mark => ({
    kind: 'lines',
    lines: ticks(frame.time, step).map(time => timeLine(frame, time)),
    pen: { colour, width: 1 },
  })
  const midnights = daysInSight(base, frame.time).flatMap(({ day, start }) =>
    day !== undefined && frame.time.shows(start) ? [timeLine(frame, start)] : [],
  )
  const showsMinutes = perMinute >= 22
  return [
    ...(showsMinutes ? [rules(MINUTE, palette.faintRule)] : []),
    ...(perMinute >= 0.5 ? [rules(10 * MINUTE, showsMinutes ? palette.rule : palette.faintRule)] : []),
    rules(Math.max(HOUR, stepWithRoom(frame.time, 12)), palette.strongRule),
    ...midnights.map((line): Mark => ({ kind: 'lines', lines: [line], pen: { colour: palette.mutedInk, width: 2 } })),
  ]
}

/** `at` is the labels' place across the time axis, in pixels. With dates, each day's first label is its date. */
export function timeLabels(base: TimeBase, frame: Frame, palette: Palette, at: number): Mark[] {
  const step = stepWithRoom(frame.time, frame.swapped ? 22 : 52)
  const label = (time: Time, text: string, colour: string, bold: boolean): TextMark => {
    const [x, y] = frame.orient(frame.time.pixel(time), at)
    return { kind: 'text', text, x, y, align: frame.swapped ? 'right' : 'center', colour, size: 11, bold }
  }
  const days = daysInSight(base, frame.time)
  const hours = days.flatMap(({ day, start, end }) =>
    ticks(frame.time, step, start)
      // A day of 23 hours would crowd the next one's date.
      .filter(time => time < end - step / 2)
      .map(time => {
        const bold = (time - start) % HOUR === 0
        return time === start && day !== undefined
          ? label(time, shortDate(day, !frame.swapped), palette.accent, true)
          : label(
              time,
              formatClock(day === undefined ? time : (shownTime(base, time) + DAY) % DAY),
              bold ? palette.ink : palette.mutedInk,
              bold,
            )
      }),
  )
  const { day, start } = days[0]
  if (day === undefined || start >= frame.time.shown.from) return hours
  // Its midnight is out of sight, so the first day is named in the corner.
  const corner = frame.time.value(frame.time.start - (frame.swapped ? 14 : 66))
  return [label(corner, shortDate(day, !frame.swapped), palette.accent, true), ...hours]
}

/** Without dates there is one, which never ends. */
function daysInSight({ origin, timezone }: TimeBase, { shown }: Scale): { day?: Day; start: Time; end: Time }[] {
  if (origin === undefined) return [{ start: 0, end: Infinity }]
  const base = { origin, timezone }
  const [first, last] = [shown.from, shown.to].map(time => origin + Math.floor(shownTime(base, time) / DAY))
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const day = first + index
    return { day, start: midnightOf(base, day), end: midnightOf(base, day + 1) }
  })
}

export function nowMarks(base: TimeBase, frame: Frame, palette: Palette, now: Time | undefined): Mark[] {
  if (now === undefined || !frame.time.shows(now)) return []
  const [x, y] = frame.orient(frame.time.pixel(now) + (frame.swapped ? 9 : 5), frame.distance.start + 9)
  const text = `now ${clockAt(base, Math.round(now))}`
  return [
    { kind: 'lines', lines: [timeLine(frame, now)], pen: { colour: palette.accent, width: 2 } },
    { kind: 'text', text, x, y, align: 'left', colour: palette.accent, size: 11, bold: true, halo: palette.paper },
  ]
}
