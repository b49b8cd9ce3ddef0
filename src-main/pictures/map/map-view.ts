// Which part of the map is in sight.
import type { Size } from '../marks/frame'
import { boundsOf, type Spot } from './station-places'

export interface MapView {
  centre: Spot
  pixelsPerKm: number
}

/** Leaves room for names beside the outermost stations, and for the legend. */
const MARGIN = { x: 90, y: 42 }
const PIXELS_PER_KM = { least: 0.02, most: 600 }

const withinLimits = (scale: number): number => Math.min(Math.max(scale, PIXELS_PER_KM.least), PIXELS_PER_KM.most)

export function viewOfAll(spots: Spot[], { width, height }: Size): MapView {
  const { left, right, top, bottom } = boundsOf(spots.length > 0 ? spots : [{ x: 0, y: 0 }])
  const fitting = Math.min(
    (width - 2 * MARGIN.x) / (right - left),
    Math.max(height - 2 * MARGIN.y, 20) / (bottom - top),
  )
  return { centre: { x: (left + right) / 2, y: (top + bottom) / 2 }, pixelsPerKm: withinLimits(fitting) }
}

export function pixelOf({ centre, pixelsPerKm }: MapView, { width, height }: Size, { x, y }: Spot): [number, number] {
  return [width / 2 + (x - centre.x) * pixelsPerKm, height / 2 + (y - centre.y) * pixelsPerKm]
}

export function panned({ centre, pixelsPerKm }: MapView, dx: number, dy: number): MapView {
  return { centre: { x: centre.x - dx / pixelsPerKm, y: centre.y - dy / pixelsPerKm }, pixelsPerKm }
}

/** What lies `dx` and `dy` pixels from the middle stays there. */
export function zoomed(view: MapView, factor: number, dx = 0, dy = 0): MapView {
  return panned({ ...panned(view, -dx, -dy), pixelsPerKm: withinLimits(view.pixelsPerKm * factor) }, dx, dy)
}
