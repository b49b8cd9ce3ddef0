// Our own printable pages, read back as the few kinds of block that they are made of.
import { SaxesParser } from 'saxes'

export interface Span {
  text: string
  isBold: boolean
  isStruck: boolean
}

export type Block =
  | { kind: 'text'; tag: string; spans: Span[] }
  | { kind: 'table'; rows: Span[][][] }
  | { kind: 'picture'; svg: string }
  | { kind: 'page' }

const TEXTS = ['h1', 'h2', 'h3', 'p', 'dl', 'li', 'figcaption']
const BOLD = ['h1', 'h2', 'h3', 'b', 'ins', 'th', 'dd']

export function blocksOf(page: string): Block[] {
  const pictures: string[] = []
  const body = page
    .slice(page.indexOf('<body>'), page.lastIndexOf('</html>'))
    .replace(/<svg[\s>].*?<\/svg>/gs, svg => `<svg>${pictures.push(svg) - 1}</svg>`)
    .replaceAll('<br>', ' ')
  const blocks: Block[] = []
  const open: string[] = []
  let [rows, spans]: [Span[][][], Span[] | undefined] = [[], undefined]
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => {
    open.push(name)
    if (attributes.class === 'sheet') blocks.push({ kind: 'page' })
    // Lines of one cell are run together.
    else if (name === 'div' && open.includes('td') && spans?.length)
      spans.push({ text: '; ', isBold: false, isStruck: false })
    if (name === 'table') blocks.push({ kind: 'table', rows: (rows = []) })
    else if (name === 'tr') rows.push([])
    else if (name === 'td' || name === 'th') rows.at(-1)?.push((spans = []))
    else if (TEXTS.includes(name) && !open.includes('table'))
      blocks.push({ kind: 'text', tag: name, spans: (spans = []) })
  })
  parser.on('text', text => {
    if (open.at(-1) === 'svg') return void blocks.push({ kind: 'picture', svg: pictures[Number(text)] })
    const after = open.includes('dt') ? '\u00a0' : open.includes('dd') ? '\u2003 ' : ''
    const isBold = open.some(name => BOLD.includes(name)) && !open.includes('span')
    // A total stays on one line with its name.
    const spaced = text.replace(/[\t\n\r ]/g, open.includes('dl') ? '\u00a0' : ' ')
    spans?.push({ text: spaced + after, isBold, isStruck: open.includes('del') })
  })
  parser.on('closetag', ({ name }) => {
    open.pop()
    if (name === 'td' || name === 'th' || (TEXTS.includes(name) && !open.includes('table'))) spans = undefined
  })
  parser.write(body).close()
  return blocks
}
