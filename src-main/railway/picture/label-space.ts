import { contains, textWidth, type Box, type Polyline, type TextMark } from './marks'

const CELL = 6

const cellAt = (x: number, y: number): number => Math.floor(x / CELL) * 4096 + Math.floor(y / CELL)

/** Keeps labels inside a box and off each other. First come, first served. */
export class LabelSpace {
  private readonly taken = new Set<number>()

  constructor(private readonly box: Box) {}

  /** Takes the label's room, if all of it is free, and keeps later labels `margin` pixels away. */
  claim(label: TextMark, margin = 0): boolean {
    const isFree = ([x, y]: [number, number]): boolean => contains(this.box, x, y) && !this.taken.has(cellAt(x, y))
    if (!pointsUnder(label, 0).every(isFree)) return false
    for (const point of pointsUnder(label, margin)) this.taken.add(cellAt(...point))
    return true
  }
}

/** How thickly lines lie in each part of a box. */
export class Crowding {
  private readonly counts: Uint16Array
  private readonly columns: number

  constructor(
    private readonly box: Box,
    lines: readonly Polyline[],
  ) {
    this.columns = Math.ceil(box.width / CELL) + 1
    this.counts = new Uint16Array(this.columns * (Math.ceil(box.height / CELL) + 1))
    for (const line of lines) {
      for (let at = 2; at < line.length; at += 2) {
        const [dx, dy] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]]
        const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / CELL)
        for (let step = 0; step < steps; step++) {
          this.counts[this.indexAt(line[at - 2] + (dx * step) / steps, line[at - 1] + (dy * step) / steps)]++
        }
      }
    }
  }

  /** The lines in a cell, on average under the label. The line that it stands by makes about a half. */
  under(label: TextMark): number {
    const points = pointsUnder(label, 0)
    return points.reduce((sum, [x, y]) => sum + this.counts[this.indexAt(x, y)], 0) / points.length
  }

  private indexAt(x: number, y: number): number {
    const { box } = this
    const column = Math.floor(Math.min(Math.max(x - box.x, 0), box.width) / CELL)
    return Math.floor(Math.min(Math.max(y - box.y, 0), box.height) / CELL) * this.columns + column
  }
}

/** Close enough together to touch every cell that the label and its margin cover. */
function pointsUnder(label: TextMark, margin: number): [number, number][] {
  const width = textWidth(label.text, label.size)
  const start = { left: 0, center: -width / 2, right: -width }[label.align] - margin
  const [cos, sin] = [Math.cos(label.angle ?? 0), Math.sin(label.angle ?? 0)]
  const [length, height] = [width + 2 * margin, label.size * 0.7 + 2 * margin]
  const [columns, rows] = [Math.ceil(length / (CELL - 1)) || 1, Math.ceil(height / (CELL - 1))]
  const points: [number, number][] = []
  for (let column = 0; column <= columns; column++) {
    for (let row = 0; row <= rows; row++) {
      const [along, across] = [start + (length * column) / columns, height * (row / rows - 0.5)]
      points.push([label.x + along * cos - across * sin, label.y + along * sin + across * cos])
    }
  }
  return points
}
