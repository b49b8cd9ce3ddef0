// Greedy label placement on an occupancy grid. A label takes every square under it, so no two that are placed overlap,
// and the cost of trying one does not grow with their number.
import { contains, textWidth, type Box, type Polyline, type TextMark } from './marks'

const CELL = 6

/** A count for each small square of a box. What lies outside counts for the nearest square. */
class Cells {
  readonly counts: Uint16Array
  private readonly columns: number

  constructor(readonly box: Box) {
    this.columns = Math.ceil(box.width / CELL) + 1
    this.counts = new Uint16Array(this.columns * (Math.ceil(box.height / CELL) + 1))
  }

  indexAt(x: number, y: number): number {
    const { box } = this
    const column = Math.floor(Math.min(Math.max(x - box.x, 0), box.width) / CELL)
    return Math.floor(Math.min(Math.max(y - box.y, 0), box.height) / CELL) * this.columns + column
  }

  /** Counts a line in each square that it crosses. */
  add(line: Polyline): void {
    for (let at = 2; at < line.length; at += 2) {
      const dx = line[at] - line[at - 2]
      const dy = line[at + 1] - line[at - 1]
      const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / CELL)
      for (let step = 0; step < steps; step++) {
        this.counts[this.indexAt(line[at - 2] + (dx * step) / steps, line[at - 1] + (dy * step) / steps)]++
      }
    }
  }
}

/** Keeps labels inside a box and off each other. First come, first served. */
export class LabelSpace extends Cells {
  /** Takes the label's room, if all of it is free, and keeps later labels `margin` pixels away. */
  claim(label: TextMark, margin = 0): boolean {
    let free = true
    forPointsUnder(label, 0, (x, y) => (free &&= contains(this.box, x, y) && this.counts[this.indexAt(x, y)] === 0))
    if (free) forPointsUnder(label, margin, (x, y) => (this.counts[this.indexAt(x, y)] = 1))
    return free
  }

  /** Keeps labels off a small sign. */
  reserve(x: number, y: number): void {
    for (const dx of [-3, 3]) for (const dy of [-3, 3]) this.counts[this.indexAt(x + dx, y + dy)] = 1
  }
}

/** How thickly lines lie in each part of a box. */
export class Crowding extends Cells {
  /** The lines in a square, on average under the label. The line that it stands by makes about a half. */
  under(label: TextMark): number {
    let lines = 0
    const points = forPointsUnder(label, 0, (x, y) => (lines += this.counts[this.indexAt(x, y)]))
    return lines / points
  }
}

/** Visits points close enough together to touch every square that the label and its margin cover, and counts them. */
function forPointsUnder(label: TextMark, margin: number, visit: (x: number, y: number) => void): number {
  const { x, y, align, angle = 0 } = label
  const width = textWidth(label.text, label.size)
  const start = (align === 'left' ? 0 : align === 'center' ? -width / 2 : -width) - margin
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  const length = width + 2 * margin
  const height = label.size * 0.7 + 2 * margin
  const columns = Math.ceil(length / (CELL - 1)) || 1
  const rows = Math.ceil(height / (CELL - 1))
  for (let column = 0; column <= columns; column++) {
    const along = start + (length * column) / columns
    for (let row = 0; row <= rows; row++) {
      const across = height * (row / rows - 0.5)
      visit(x + along * cos - across * sin, y + along * sin + across * cos)
    }
  }
  return (columns + 1) * (rows + 1)
}
