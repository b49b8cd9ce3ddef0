import type { Layer, Mark, Polyline, TextMark } from '../../pictures/marks/marks'
import { markup, type Markup } from '../io/markup'

const ANCHORS = { left: 'start', center: 'middle', right: 'end' }
/** From the middle of a line of text to its baseline. Not every viewer knows `dominant-baseline`. */
const BASELINE = 0.36

const rounded = (value: number): number => Math.round(value * 100) / 100

function attributes(values: Record<string, string | number | undefined>): Markup[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : markup` ${name}="${typeof value === 'number' ? rounded(value) : value}"`,
  )
}

function pathData(lines: Polyline[]): string {
  return lines.map(line => `M${line.map(rounded).join(' ')}`).join('')
}

function textSvg({ text, x, y, align, colour, size, bold, angle, halo }: TextMark): Markup {
  const turn = angle ? `rotate(${rounded((angle * 180) / Math.PI)} ${rounded(x)} ${rounded(y)})` : undefined
  return markup`<text${attributes({
    x,
    y: y + size * BASELINE,
    transform: turn,
    'text-anchor': ANCHORS[align],
    'font-size': size,
    'font-weight': bold ? 'bold' : undefined,
    fill: colour,
    ...(halo && { stroke: halo, 'stroke-width': 2.5, 'paint-order': 'stroke' }),
  })}>${text}</text>\n`
}

export function markSvg(mark: Mark): Markup | undefined {
  if (mark.kind === 'text') return textSvg(mark)
  const d = pathData(mark.kind === 'lines' ? mark.lines : mark.outlines)
  if (d === '') return undefined
  if (mark.kind === 'areas') return markup`<path${attributes({ fill: mark.fill, 'fill-opacity': mark.opacity, d })}/>\n`
  const { colour, width, dash, opacity } = mark.pen
  const pen = { stroke: colour, 'stroke-width': width, 'stroke-dasharray': dash?.join(' '), 'stroke-opacity': opacity }
  return markup`<path${attributes({ fill: 'none', ...pen, d })}/>\n`
}

/** `id` tells this drawing's clip paths from those of others on the page. */
export function layersSvg(layers: Layer[], id: string): Markup[] {
  return layers.map(({ name, marks, clip }) => {
    const clipPath = clip && markup`<clipPath id="${id}-${name}"><rect${attributes({ ...clip })}/></clipPath>`
    const group = attributes({ class: name, 'clip-path': clip && `url(#${id}-${name})` })
    return markup`${clipPath}<g${group}>\n${marks.map(markSvg)}</g>\n`
  })
}
