// What a picture is made of, in pixels. The window paints marks with ECharts and the exports write them as SVG.

export interface Box {
  x: number
  y: number
  width: number
  height: number
}

/** x, y, x, y, … */
export type Polyline = number[]

export interface Pen {
  colour: string
  width: number
  dash?: number[]
  opacity?: number
}

/** Many lines in one pen: painting is paid for by the mark, so a picture has few. */
export interface LinesMark {
  kind: 'lines'
  lines: Polyline[]
  pen: Pen
}

export interface AreasMark {
  kind: 'areas'
  outlines: Polyline[]
  fill: string
  opacity?: number
}

export interface TextMark {
  kind: 'text'
  text: string
  /** The middle of the text's height, at its start, centre or end. */
  x: number
  y: number
  align: 'left' | 'center' | 'right'
  colour: string
  size: number
  bold?: boolean
  /** Radians, clockwise. */
  angle?: number
  /** A rim in this colour keeps the text legible over lines. */
  halo?: string
}

export type Mark = LinesMark | AreasMark | TextMark

/** The marks of one concern. */
export interface Layer {
  name: string
  marks: Mark[]
  clip?: Box
}

export const FONT_FAMILY = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif"

/** In ems, a little wider than in the usual sans-serif fonts. */
const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code)
  if (/[ijlI.,:;'|! ]/.test(character)) return 0.3
  if (/[frt()/-]/.test(character)) return 0.41
  return /[mwMW@%]/.test(character) ? 0.92 : /[A-Z&#]/.test(character) ? 0.72 : /[a-z]/.test(character) ? 0.58 : 0.61
})
/** From here on come dots, arrows and the square letters of East Asia. */
const FIRST_WIDE_CODE = 0x2026

/** A guess, since no font is at hand where layout is done. */
export function textWidth(text: string, size: number): number {
  let ems = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    ems += code < 128 ? ASCII_WIDTHS[code] : code < FIRST_WIDE_CODE ? 0.64 : 1
  }
  return ems * size
}

export function shortened(text: string, size: number, room: number): string {
  if (textWidth(text, size) <= room) return text
  let kept = ''
  for (const character of text) {
    if (kept !== '' && textWidth(`${kept}${character}…`, size) > room) break
    kept += character
  }
  return `${kept.trimEnd()}…`
}

export function outlineOf({ x, y, width, height }: Box): Polyline {
  return [x, y, x + width, y, x + width, y + height, x, y + height, x, y]
}

export function ring(x: number, y: number, radius: number): Polyline {
  const sides = radius < 5 ? 12 : 20
  const line: Polyline = []
  for (let side = 0; side <= sides; side++) {
    const angle = (2 * Math.PI * side) / sides
    line.push(x + radius * Math.cos(angle), y + radius * Math.sin(angle))
  }
  return line
}

export function triangle(x: number, y: number, radius: number, points: 'up' | 'down'): Polyline {
  const rise = points === 'up' ? -radius : radius
  return [x, y + rise, x + radius, y - rise * 0.8, x - radius, y - rise * 0.8, x, y + rise]
}

export function cross(x: number, y: number, radius: number): Polyline[] {
  return [
    [x - radius, y - radius, x + radius, y + radius],
    [x - radius, y + radius, x + radius, y - radius],
  ]
}

/** Diagonals that fill a box. They lie on one lattice, so that the hatching of neighbouring boxes joins up. */
export function hatching(box: Box, slope: 'falling' | 'rising', spacing = 8): Polyline[] {
  const sign = slope === 'falling' ? 1 : -1
  const [top, bottom] = [box.y, box.y + box.height]
  const first = Math.ceil((box.x - Math.max(sign * top, sign * bottom)) / spacing) * spacing
  const last = box.x + box.width - Math.min(sign * top, sign * bottom)
  const lines: Polyline[] = []
  for (let offset = first; offset < last; offset += spacing) {
    const [atLeft, atRight] = [sign * (box.x - offset), sign * (box.x + box.width - offset)]
    const from = Math.max(top, Math.min(atLeft, atRight))
    const to = Math.min(bottom, Math.max(atLeft, atRight))
    if (from < to) lines.push([offset + sign * from, from, offset + sign * to, to])
  }
  return lines
}

export function overlap(a: Box, b: Box): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const width = Math.min(a.x + a.width, b.x + b.width) - x
  const height = Math.min(a.y + a.height, b.y + b.height) - y
  return width >= 0 && height >= 0 ? { x, y, width, height } : undefined
}

export function grown({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin }
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height
}

/** Gathers lines into one mark for each pen, in the order in which the pens are first used. */
export class LineBatches {
  private readonly batches = new Map<string, LinesMark>()

  add(pen: Pen, ...lines: Polyline[]): void {
    const key = `${pen.colour} ${pen.width} ${pen.opacity} ${pen.dash?.join()}`
    const batch = this.batches.get(key)
    if (batch) batch.lines.push(...lines)
    else this.batches.set(key, { kind: 'lines', pen, lines })
  }

  get marks(): LinesMark[] {
    return [...this.batches.values()]
  }
}
