// XML within the limits. No entity is ever fetched or expanded, and names lose their namespace prefix.
import { SaxesParser } from 'saxes'
import { DAY, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { sum } from '../collections'
import { LIMITS, refuseCount } from './limits'

export class XmlElement {
  readonly children: XmlElement[] = []
  /** Empty in an element with children. */
  text = ''

  constructor(
    readonly name: string,
    readonly attributes: Readonly<Record<string, string>>,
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
    return text === undefined ? undefined : text.toLowerCase() === 'true' || text === '1'
  }

  /** The descendants at the end of this path of names. */
  all(...path: string[]): XmlElement[] {
    const named = this.children.filter(child => child.name === path[0])
    return path.length === 1 ? named : named.flatMap(child => child.all(...path.slice(1)))
  }

  first(...path: string[]): XmlElement | undefined {
    return path.length === 1 ? this.children.find(child => child.name === path[0]) : this.all(...path).at(0)
  }

  error(attribute: string, cause: string): InputError {
    return InputError.at(`line ${this.line}, ${this.name}`, `${attribute}="${this.get(attribute) ?? ''}" ${cause}`)
  }
}

export interface XmlReading {
  /** These elements are left out, with all inside them. */
  ignored?: ReadonlySet<string>
  /** Sees each element once it is whole. One that it takes is dropped from the tree, so a file of any size fits. */
  take?: (element: XmlElement) => boolean
}

/** The root element. */
export function parseXml(pieces: Iterable<string>, { ignored, take }: XmlReading = {}): XmlElement {
  const parser = new SaxesParser()
  const document = new XmlElement('', {}, 0)
  const open: (XmlElement | undefined)[] = [document]
  /** For each open element, how many were held before it. */
  const heldBefore: number[] = []
  const here = (): string => `line ${parser.line}`
  let held = 0
  let text: string | undefined
  parser.on('doctype', doctype => {
    if (doctype.includes('<!ENTITY')) throw InputError.at(here(), 'declares XML entities, which are not read')
  })
  parser.on('opentag', tag => {
    if (open.length > LIMITS.xmlDepth) refuseCount(here(), open.length, LIMITS.xmlDepth, 'levels of elements')
    const name = tag.name.slice(tag.name.indexOf(':') + 1)
    const isKept = open[open.length - 1] !== undefined && !ignored?.has(name)
    heldBefore.push(held)
    if (isKept) refuseCount('', ++held, LIMITS.xmlElements, 'elements')
    open.push(isKept ? new XmlElement(name, tag.attributes, parser.line) : undefined)
    text = isKept ? '' : undefined
  })
  for (const event of ['text', 'cdata'] as const) parser.on(event, more => void (text !== undefined && (text += more)))
  parser.on('closetag', () => {
    const [element, before = 0] = [open.pop(), heldBefore.pop()]
    if (element) element.text = text ?? ''
    text = undefined
    if (element && take?.(element)) held = before
    else if (element) open[open.length - 1]?.children.push(element)
  })
  parser.on('error', error => {
    throw InputError.at(here(), `is not well-formed XML: ${error.message.replace(/^\d+:\d+: /, '')}`)
  })
  let isFirst = true
  for (const piece of pieces) {
    parser.write(isFirst ? piece.replace(/^\s+(?=<\?xml)/, '') : piece)
    isFirst = false
  }
  parser.close()
  return document.children.at(0) ?? document
}

/** An `xs:time` as the clock shows it, whatever zone it names. */
export function parseXmlTime(text: string): Time | undefined {
  const match = /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?:Z|[+-]\d\d:\d\d)?$/.exec(text)
  return match ? Math.round(Number(match[1]) * HOUR + Number(match[2]) * MINUTE + Number(match[3] ?? 0)) : undefined
}

/** The offset from UTC that an `xs:time` names. */
export function parseXmlOffset(text: string): Duration | undefined {
  const match = /([+-])(\d\d):(\d\d)$/.exec(text)
  if (!match) return text.endsWith('Z') ? 0 : undefined
  return Number(`${match[1]}1`) * (Number(match[2]) * HOUR + Number(match[3]) * MINUTE)
}

/** An `xs:duration` of less than a month. */
export function parseXmlDuration(text: string): Duration | undefined {
  const match = /^P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/.exec(text)
  if (!match) return undefined
  return Math.round(sum([DAY, HOUR, MINUTE, 1].map((unit, index) => unit * Number(match[index + 1] ?? 0))))
}
