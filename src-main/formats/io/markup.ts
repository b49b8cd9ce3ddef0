// HTML and SVG from templates, in which users' text can only ever be text.

/** Trusted to be well-formed. Anything else that a template is given is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type TemplateValue = Markup | string | number | false | undefined | readonly TemplateValue[]

/** XML has no way to hold these. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** For an element or an attribute, in XML or HTML. Tabs and line ends too, which an attribute would turn into spaces. */
export function escapeXml(text: string): string {
  return text
    .replace(UNWRITABLE, '\ufffd')
    .replace(/[&<>"'\t\n\r]/g, character => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`)
}

function textOf(part: TemplateValue): string {
  if (part instanceof Markup) return part.text
  if (typeof part === 'object') return part.map(textOf).join('')
  if (part === false || part === undefined) return ''
  return escapeXml(String(part))
}

export function markup(pieces: TemplateStringsArray, ...parts: TemplateValue[]): Markup {
  return new Markup(pieces.map((piece, index) => piece + textOf(parts[index])).join(''))
}
