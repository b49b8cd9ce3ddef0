// The time grid and its labels, which the diagram and the occupancy share.
import { DAY, formatClock, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import type { Frame, Scale } from './frame'
import type { Mark, Polyline } from './marks'
import type { Palette } from './palette'

const STEPS: Duration[] = [1, 2, 5, 10, 20, 30, 60, 120, 180, 360, 720, 1440].map(minutes => minutes * MINUTE)

/** The middle of a pixel, where a thin line is sharp. */
export function sharp(pixel: number): number {
  return Math.floor(pixel) + 0.5
}

function ticks(scale: Scale, step: Duration): Time[] {
  const first = Math.max(0, Math.ceil(scale.shown.from / step))
  const count = Math.floor(scale.shown.to / step) - first + 1
  return Array.from({ length: Math.max(0, count) }, (_, index) => (first + index) * step)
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

export function timeGrid(frame: Frame, palette: Palette): Mark[] {
  const perMinute = frame.time.pixelsPerUnit * MINUTE
  const rules = (step: Duration, colour: string): Mark => ({
    kind: 'lines',
    lines: ticks(frame.time, step).map(time => timeLine(frame, time)),
    pen: { colour, width: 1 },
  })
  const showsMinutes = perMinute >= 22
  return [
    ...(showsMinutes ? [rules(MINUTE, palette.faintRule)] : []),
    ...(perMinute >= 0.5 ? [rules(10 * MINUTE, showsMinutes ? palette.rule : palette.faintRule)] : []),
    rules(Math.max(HOUR, stepWithRoom(frame.time, 12)), palette.strongRule),
  ]
}

/** `at` is the labels' place across the time axis, in pixels. */
export function timeLabels(frame: Frame, palette: Palette, at: number): Mark[] {
  return ticks(frame.time, stepWithRoom(frame.time, frame.swapped ? 22 : 52)).map(time => {
    const [x, y] = frame.orient(frame.time.pixel(time), at)
    const bold = time % HOUR === 0
    const colour = bold ? palette.ink : palette.mutedInk
    return {
      kind: 'text',
      text: formatClock(time),
      x,
      y,
      align: frame.swapped ? 'right' : 'center',
      colour,
      size: 11,
      bold,
    }
  })
}

export function nowMarks(frame: Frame, palette: Palette, now: Time | undefined): Mark[] {
  if (now === undefined || !frame.time.shows(now)) return []
  const [x, y] = frame.orient(frame.time.pixel(now) + (frame.swapped ? 9 : 5), frame.distance.start + 9)
  const text = `now ${formatClock(Math.round(now))}`
  return [
    { kind: 'lines', lines: [timeLine(frame, now)], pen: { colour: palette.accent, width: 2 } },
    { kind: 'text', text, x, y, align: 'left', colour: palette.accent, size: 11, bold: true, halo: palette.paper },
  ]
}
