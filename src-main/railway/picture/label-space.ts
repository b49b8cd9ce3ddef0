import { contains, textWidth, type Box, type TextMark } from './marks'

const CELL = 6

/** Keeps labels inside a box and off each other. First come, first served. */
export class LabelSpace {
  private readonly taken = new Set<number>()

  constructor(private readonly box: Box) {}

  /** Takes the label's room, if all of it is free. */
  claim(label: TextMark): boolean {
    const width = textWidth(label.text, label.size)
    const start = { left: 0, center: -width / 2, right: -width }[label.align]
    const [cos, sin] = [Math.cos(label.angle ?? 0), Math.sin(label.angle ?? 0)]
    const rise = label.size * 0.35
    const cells: number[] = []
    const count = Math.ceil(width / (CELL - 2))
    for (let step = 0; step <= count; step++) {
      const along = start + (width * step) / count
      for (const across of [-rise, 0, rise]) {
        const [x, y] = [label.x + along * cos - across * sin, label.y + along * sin + across * cos]
        const cell = Math.floor(x / CELL) * 4096 + Math.floor(y / CELL)
        if (!contains(this.box, x, y) || this.taken.has(cell)) return false
        cells.push(cell)
      }
    }
    for (const cell of cells) this.taken.add(cell)
    return true
  }
}
