import { SaxesParser } from 'saxes'
import { InputError } from '../../railway/input-error'
import { LIMITS, refuseCount } from '../io/limits'
import { escapeXml } from '../io/markup'

/** An element without its text. Names lose their namespace prefix. */
export class XmlElement {
  readonly children: XmlElement[] = []

  constructor(
    readonly name: string,
    private readonly attributes: Record<string, string>,
    readonly line: number,
  ) {}

  get(attribute: string): string | undefined {
    return (Object.hasOwn(this.attributes, attribute) && this.attributes[attribute].trim()) || undefined
  }

  number(attribute: string): number | undefined {
    const text = this.get(attribute)
    if (text !== undefined && !Number.isFinite(Number(text))) throw this.error(attribute, 'is not a number')
    return text === undefined ? undefined : Number(text)
  }

  flag(attribute: string): boolean | undefined {
    const text = this.get(attribute)
    return text === undefined ? undefined : text === 'true' || text === '1'
  }

  /** The descendants at the end of this path of names. */
  all(...path: string[]): XmlElement[] {
    const named = this.children.filter(child => child.name === path[0])
    return path.length === 1 ? named : named.flatMap(child => child.all(...path.slice(1)))
  }

  first(...path: string[]): XmlElement | undefined {
    return this.all(...path).at(0)
  }

  error(attribute: string, cause: string): InputError {
    return InputError.at(`line ${this.line}, ${this.name}`, `${attribute}="${this.get(attribute) ?? ''}" ${cause}`)
  }
}

/** Leaves out the elements named in `ignored`, with all inside them. No entity is ever fetched or expanded. */
export function parseXml(text: string, ignored: ReadonlySet<string>): XmlElement {
  const parser = new SaxesParser()
  const document = new XmlElement('', {}, 0)
  const open: (XmlElement | undefined)[] = [document]
  const here = (): string => `line ${parser.line}`
  let count = 0
  parser.on('doctype', doctype => {
    if (doctype.includes('<!ENTITY')) throw InputError.at(here(), 'declares XML entities, which are not read')
  })
  parser.on('opentag', tag => {
    if (open.length > LIMITS.xmlDepth) refuseCount(here(), open.length, LIMITS.xmlDepth, 'levels of elements')
    const name = tag.name.slice(tag.name.indexOf(':') + 1)
    const parent = ignored.has(name) ? undefined : open[open.length - 1]
    const element = parent && new XmlElement(name, tag.attributes, parser.line)
    if (element) {
      refuseCount('', ++count, LIMITS.xmlElements, 'elements')
      parent.children.push(element)
    }
    open.push(element)
  })
  parser.on('closetag', () => void open.pop())
  parser.on('error', error => {
    throw InputError.at(here(), `is not well-formed XML: ${error.message.replace(/^\d+:\d+: /, '')}`)
  })
  parser.write(text.replace(/^\s+(?=<\?xml)/, '')).close()
  return document.children.at(0) ?? document
}

type Attributes = Record<string, string | number | boolean | undefined>

/** One element as lines of text, with its children indented. */
export function xmlLines(
  name: string,
  attributes: Attributes,
  ...children: (string[] | undefined | false)[]
): string[] {
  const written = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== '')
  const tag = name + written.map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`).join('')
  const inner = children.flatMap(lines => lines || []).map(line => `\t${line}`)
  return inner.length === 0 ? [`<${tag}/>`] : [`<${tag}>`, ...inner, `</${name}>`]
}
