import type { Time } from '../../railway/calendar/time'
import type { AxisSpan } from '../content/corridor'
import type { Box } from './marks'

export interface Size {
  width: number
  height: number
}

/** The diagram and the occupancy have the same, so that one stands exactly under the other. */
export const MARGINS = { left: 156, top: 21, right: 20 }

/** Maps a span of time or distance to a span of pixels. */
export class Scale {
  readonly pixelsPerUnit: number

  constructor(
    readonly shown: AxisSpan,
    readonly start: number,
    readonly size: number,
  ) {
    this.pixelsPerUnit = size / (shown.to - shown.from)
  }

  get end(): number {
    return this.start + this.size
  }

  pixel(value: number): number {
    return this.start + (value - this.shown.from) * this.pixelsPerUnit
  }

  value(pixel: number): number {
    return this.shown.from + (pixel - this.start) / this.pixelsPerUnit
  }

  shows(from: number, to = from): boolean {
    return to >= this.shown.from && from <= this.shown.to
  }
}

/** Where time and distance fall on the page: time across and distance down, unless they are swapped. */
export class Frame {
  readonly time: Scale
  readonly distance: Scale

  constructor(
    readonly plot: Box,
    time: AxisSpan,
    distance: AxisSpan,
    readonly swapped = false,
  ) {
    const [across, down] = [[plot.x, plot.width] as const, [plot.y, plot.height] as const]
    this.time = new Scale(time, ...(swapped ? down : across))
    this.distance = new Scale(distance, ...(swapped ? across : down))
  }

  /** From pixels along the time axis and along the distance axis to x and y, and back again. */
  orient(alongTime: number, alongDistance: number): [number, number] {
    return this.swapped ? [alongDistance, alongTime] : [alongTime, alongDistance]
  }

  point(time: Time, km: number): [number, number] {
    return this.orient(this.time.pixel(time), this.distance.pixel(km))
  }

  valuesAt(x: number, y: number): { time: Time; km: number } {
    const [alongTime, alongDistance] = this.orient(x, y)
    return { time: this.time.value(alongTime), km: this.distance.value(alongDistance) }
  }

  /** No side is thinner than `least` pixels, so that an instant or a station can be seen. */
  box(time: AxisSpan, distance: AxisSpan, least = 0): Box {
    const [left, top] = this.point(time.from, distance.from)
    const [right, bottom] = this.point(time.to, distance.to)
    const [width, height] = [Math.max(right - left, least), Math.max(bottom - top, least)]
    return { x: (left + right - width) / 2, y: (top + bottom - height) / 2, width, height }
  }
}

/** Zooms about `pivot`, which stays where it is. A factor under 1 zooms in. */
export function zoomed(span: AxisSpan, pivot: number, factor: number, shortest: number): AxisSpan {
  const scale = Math.max(factor, Math.min(1, shortest / (span.to - span.from)))
  return { from: pivot - (pivot - span.from) * scale, to: pivot + (span.to - pivot) * scale }
}

export function shifted(span: AxisSpan, by: number): AxisSpan {
  return { from: span.from + by, to: span.to + by }
}

/** Slides a span inside its limits, and shrinks it only if it cannot fit. */
export function keptWithin(span: AxisSpan, limits: AxisSpan): AxisSpan {
  const size = Math.min(span.to - span.from, limits.to - limits.from)
  const from = Math.min(Math.max(span.from, limits.from), limits.to - size)
  return { from, to: from + size }
}

export function middleOf(span: AxisSpan): number {
  return (span.from + span.to) / 2
}
