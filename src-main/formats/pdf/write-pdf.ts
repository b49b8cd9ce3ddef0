// PDF without a browser: a picture on its own sheet, or the blocks of a notice, page after page.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the library has no types of its own
/// <reference path="./svg-to-pdfkit.d.ts" />
import { createRequire } from 'node:module'
import { buffer } from 'node:stream/consumers'
import PdfDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import { pairs, sum } from '../collections'
import type { ExportOptions } from '../exporting/export-options'
import { blocksOf, type Block, type Span } from './blocks'

const MARGIN = 36
const LEADING = 1.35
const GAP = 7
const SIZES: Record<string, number | undefined> = { h1: 18, h2: 12, h3: 10, dl: 9.5 }
const [TEXT_SIZE, TABLE_SIZE] = [8.5, 7.5]
/** A sheet is read in a cab or on a platform. */
const SHEET_TABLE_SIZE = 9

/** The fonts that every PDF reader has lack most of Europe's letters. */
const fontPath = (isBold: boolean): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${isBold ? '-Bold' : ''}.ttf`)
const fontName = (isBold: boolean): string => (isBold ? 'bold' : 'plain')

type Word = Span & { width: number }

/** `text` is a page or a picture as the other writers make them. */
export async function pdfOf(text: string, { paper = 'A4', onWarning }: ExportOptions): Promise<Uint8Array> {
  const isPicture = !text.startsWith('<!doctype')
  const pdf = new PdfDocument({
    size: paper,
    layout: isPicture ? 'landscape' : 'portrait',
    margin: 0,
    bufferPages: true,
  })
  for (const isBold of [true, false]) pdf.registerFont(fontName(isBold), fontPath(isBold))
  if (/[\u0900-\u0e7f\u2e80-\ud7af]/.test(text))
    onWarning?.('The PDF’s font lacks Asian scripts. Export from the window, or print the HTML.')
  const printer = new Printer(pdf)
  if (isPicture) printer.picture(text, 0, 0, pdf.page.width, pdf.page.height)
  else printer.print(blocksOf(text))
  pdf.end()
  return buffer(pdf)
}

class Printer {
  private y = MARGIN
  private readonly width: number
  private tableSize = TABLE_SIZE
  /** By the page on which each begins. A loose page must say whose it is. */
  private readonly titles = new Map<number, string>()

  constructor(private readonly pdf: PDFKit.PDFDocument) {
    this.width = pdf.page.width - 2 * MARGIN
  }

  print(blocks: Block[]): void {
    if (blocks.some(({ kind }) => kind === 'page')) this.tableSize = SHEET_TABLE_SIZE
    for (const block of blocks) {
      if (block.kind === 'page') this.makeRoom(Infinity)
      else if (block.kind === 'table') this.table(block.rows)
      else if (block.kind === 'text') this.paragraph(block.tag, block.spans)
      else {
        const [, , wide, high] = /viewBox="([^"]*)"/.exec(block.svg)?.[1].split(' ').map(Number) ?? [0, 0, 3, 2]
        const height = (this.width * high) / wide
        this.makeRoom(height)
        this.picture(block.svg, MARGIN, this.y, this.width, height)
        this.y += height
      }
    }
    this.numberPages()
  }

  private numberPages(): void {
    const starts = [...new Set([0, ...this.titles.keys()]), this.pdf.bufferedPageRange().count]
    for (const [first, next] of pairs(starts)) {
      for (let page = first; page < next; page++) {
        this.pdf.switchToPage(page)
        const text = [this.titles.get(first), `page ${page - first + 1} of ${next - first}`].filter(Boolean).join(' · ')
        const words = this.words([{ text, isBold: false, isStruck: false }], TABLE_SIZE)
        this.draw([words], MARGIN, this.pdf.page.height - MARGIN + GAP, TABLE_SIZE)
      }
    }
  }

  picture(svg: string, x: number, y: number, width: number, height: number): void {
    const fitted = svg.replace(/(<svg[^>]*?) width="[^"]*" height="[^"]*"/, '$1')
    // The library knows no paint order, and would draw a label's halo over it.
    const legible = fitted.replace(
      /<text [^>]*paint-order[^>]*>.*?<\/text>/gs,
      label => label + label.replace(/ stroke="[^"]*"/, ''),
    )
    drawSvg(this.pdf, legible, x, y, { width, height, fontCallback: (_, isBold) => fontName(isBold) })
  }

  /** True if that took a new page. */
  private makeRoom(height: number): boolean {
    if (this.y === MARGIN || this.y + height <= this.pdf.page.height - MARGIN) return false
    this.pdf.addPage()
    this.y = MARGIN
    return true
  }

  private paragraph(tag: string, spans: Span[]): void {
    const size = SIZES[tag] ?? TEXT_SIZE
    const isHeading = tag.startsWith('h')
    if (this.y > MARGIN) this.y += isHeading || tag === 'dl' ? size : 2
    // A heading keeps the first rows of what follows it.
    if (isHeading) this.makeRoom(8 * size)
    if (tag === 'h1') this.titles.set(this.pdf.bufferedPageRange().count - 1, spans.map(({ text }) => text).join(''))
    for (const line of wrapped(this.words(spans, size), this.width)) {
      this.makeRoom(size * LEADING)
      this.draw([line], MARGIN, this.y, size)
      this.y += size * LEADING
    }
    if (tag === 'h2') this.rule('#000', 1)
    this.y += 2
  }

  private table(rows: Span[][][]): void {
    const cells = rows.map(row => row.map(spans => this.words(spans, this.tableSize)))
    const wanted = cells[0].map(
      (_, at) => cells.reduce((most, row) => Math.max(most, widthOf(row[at] ?? [])), 0) + GAP + 1,
    )
    const widths = fitted(wanted, this.width)
    const row = (own: Word[][], isHead: boolean): void => {
      const lines = own.map((words, at) => wrapped(words, widths[at] - GAP))
      const height = Math.max(...lines.map(({ length }) => length)) * this.tableSize * LEADING + 2
      if (this.makeRoom(height) && !isHead) row(cells[0], true)
      lines.forEach((its, at) => this.draw(its, MARGIN + sum(widths.slice(0, at)), this.y + 1.5, this.tableSize))
      this.y += height
      this.rule(isHead ? '#000' : '#ccc', 0.5)
    }
    cells.forEach((own, at) => row(own, at === 0))
  }

  private words(spans: Span[], size: number): Word[] {
    return spans.flatMap(span => {
      this.pdf.font(fontName(span.isBold), size)
      return span.text.split(/(?<= )/).map(text => ({ ...span, text, width: this.pdf.widthOfString(text) }))
    })
  }

  private draw(lines: Word[][], left: number, top: number, size: number): void {
    lines.forEach((words, at) => {
      const y = top + at * size * LEADING
      let x = left
      for (const { text, width, isBold, isStruck } of words) {
        this.pdf
          .font(fontName(isBold), size)
          .fillColor(isStruck ? '#555' : '#000')
          .text(text, x, y, { lineBreak: false })
        if (isStruck) this.line(x, x + width, y + 0.6 * size, '#555', 0.5)
        x += width
      }
    })
  }

  private rule(colour: string, weight: number): void {
    this.line(MARGIN, MARGIN + this.width, this.y, colour, weight)
  }

  private line(from: number, to: number, y: number, colour: string, weight: number): void {
    this.pdf.moveTo(from, y).lineTo(to, y).lineWidth(weight).stroke(colour)
  }
}

const widthOf = (words: Word[]): number => sum(words.map(({ width }) => width))

function wrapped(words: Word[], width: number): Word[][] {
  const lines: Word[][] = [[]]
  for (const word of words) {
    const line = lines[lines.length - 1]
    if (line.length > 0 && widthOf(line) + word.width > width) lines.push([word])
    else line.push(word)
  }
  return lines
}

/** Narrow columns get what they want, and wide ones share the rest. */
function fitted(wanted: number[], room: number): number[] {
  const spare = room - sum(wanted)
  if (spare >= 0) return wanted.map(width => width + spare / wanted.length)
  let left = room
  let most = room
  for (const [at, width] of wanted.toSorted((a, b) => a - b).entries()) {
    most = left / (wanted.length - at)
    if (width > most) break
    left -= width
  }
  return wanted.map(width => Math.min(width, most))
}
