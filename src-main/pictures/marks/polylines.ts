// Measuring, simplifying (Douglas–Peucker) and clipping (Liang–Barsky) of lines. These run for every point of every
// train on each pan, so they make no arrays but their results.
import type { Box, Polyline } from './marks'

function segmentLength(line: Polyline, end: number): number {
  return Math.sqrt((line[end] - line[end - 2]) ** 2 + (line[end + 1] - line[end - 1]) ** 2)
}

export function lengthOf(line: Polyline): number {
  let length = 0
  for (let at = 2; at < line.length; at += 2) length += segmentLength(line, at)
  return length
}

export function pointAlong(line: Polyline, distance: number): { x: number; y: number } {
  let left = distance
  let at = 2
  for (; at + 2 < line.length && left > segmentLength(line, at); at += 2) left -= segmentLength(line, at)
  const share = Math.min(1, left / (segmentLength(line, at) || 1))
  return {
    x: line[at - 2] + (line[at] - line[at - 2]) * share,
    y: line[at - 1] + (line[at + 1] - line[at - 1]) * share,
  }
}

/** To the straight line between two of a line's points. */
function distanceToChord(line: Polyline, first: number, last: number, x: number, y: number): number {
  const dx = line[last] - line[first]
  const dy = line[last + 1] - line[first + 1]
  const px = x - line[first]
  const py = y - line[first + 1]
  const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)))
  return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2)
}

export function distanceToLine(line: Polyline, x: number, y: number): number {
  let least = Infinity
  for (let at = 2; at < line.length; at += 2) least = Math.min(least, distanceToChord(line, at - 2, at, x, y))
  return least
}

/** Drops the corners that no eye could see (Douglas and Peucker). */
export function simplified(line: Polyline, tolerance: number): Polyline {
  const kept = line.slice(0, 2)
  const keepBetween = (first: number, last: number): void => {
    let farthest = -1
    let most = tolerance
    for (let at = first + 2; at < last; at += 2) {
      const off = distanceToChord(line, first, last, line[at], line[at + 1])
      if (off <= most) continue
      farthest = at
      most = off
    }
    if (farthest < 0) {
      kept.push(line[last], line[last + 1])
    } else {
      keepBetween(first, farthest)
      keepBetween(farthest, last)
    }
  }
  keepBetween(0, line.length - 2)
  return kept
}

/** The parts of a line that lie inside a box (Liang and Barsky). */
export function clipped(line: Polyline, box: Box): Polyline[] {
  const parts: Polyline[] = []
  let part: Polyline | undefined
  for (let at = 2; at < line.length; at += 2) {
    const x = line[at - 2]
    const y = line[at - 1]
    const dx = line[at] - x
    const dy = line[at + 1] - y
    const enter = Math.max(shareBefore(x, dx, box.x, box.width), shareBefore(y, dy, box.y, box.height))
    const leave = 1 - Math.max(shareBefore(x + dx, -dx, box.x, box.width), shareBefore(y + dy, -dy, box.y, box.height))
    if (enter > leave) continue
    if (!part || enter > 0) parts.push((part = [x + enter * dx, y + enter * dy]))
    part.push(x + leave * dx, y + leave * dy)
    if (leave < 1) part = undefined
  }
  return parts
}

/** The share of a move that is made before a span is reached. */
function shareBefore(start: number, change: number, low: number, size: number): number {
  const gap = start < low ? low - start : start > low + size ? low + size - start : 0
  return gap === 0 ? 0 : gap * change > 0 ? gap / change : Infinity
}
