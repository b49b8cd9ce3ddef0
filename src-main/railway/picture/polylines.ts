import type { Box, Polyline } from './marks'

export function lengthOf(line: Polyline): number {
  let length = 0
  for (let at = 2; at < line.length; at += 2) length += Math.hypot(line[at] - line[at - 2], line[at + 1] - line[at - 1])
  return length
}

export function pointAlong(line: Polyline, distance: number): [number, number] {
  let left = distance
  for (let at = 2; at < line.length; at += 2) {
    const [dx, dy] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]]
    const length = Math.hypot(dx, dy)
    if (length > 0 && left <= length) return [line[at - 2] + (dx * left) / length, line[at - 1] + (dy * left) / length]
    left -= length
  }
  return [line[line.length - 2], line[line.length - 1]]
}

function distanceToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const [dx, dy] = [bx - ax, by - ay]
  const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)))
  return Math.sqrt((x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2)
}

export function distanceToLine(line: Polyline, x: number, y: number): number {
  let least = Infinity
  for (let at = 2; at < line.length; at += 2) {
    least = Math.min(least, distanceToSegment(x, y, line[at - 2], line[at - 1], line[at], line[at + 1]))
  }
  return least
}

/** Drops the corners that no eye could see (Douglas and Peucker). */
export function simplified(line: Polyline, tolerance: number): Polyline {
  const kept = line.slice(0, 2)
  const keepBetween = (first: number, last: number): void => {
    let [farthest, most] = [-1, tolerance]
    for (let at = first + 2; at < last; at += 2) {
      const off = distanceToSegment(line[at], line[at + 1], line[first], line[first + 1], line[last], line[last + 1])
      if (off > most) [farthest, most] = [at, off]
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
    const [x, y] = [line[at - 2], line[at - 1]]
    const [dx, dy] = [line[at] - x, line[at + 1] - y]
    const [enterX, leaveX] = sharesInside(x, dx, box.x, box.width)
    const [enterY, leaveY] = sharesInside(y, dy, box.y, box.height)
    const [enter, leave] = [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)]
    if (enter > leave) continue
    if (!part || enter > 0) parts.push((part = [x + enter * dx, y + enter * dy]))
    part.push(x + leave * dx, y + leave * dy)
    if (leave < 1) part = undefined
  }
  return parts
}

function sharesInside(start: number, change: number, low: number, size: number): [number, number] {
  if (change === 0) return start >= low && start <= low + size ? [0, 1] : [1, 0]
  const [a, b] = [(low - start) / change, (low + size - start) / change]
  return a < b ? [a, b] : [b, a]
}
