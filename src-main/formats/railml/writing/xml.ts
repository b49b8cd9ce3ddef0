import { escapeXml } from '../../io/markup'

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

/** The schema allows no empty list. */
export const xmlList = (name: string, items: string[][]): string[] | undefined =>
  items.length > 0 ? xmlLines(name, {}, items.flat()) : undefined

/** A length may have six decimals at most, and no exponent. */
export const metresOf = (length: number): number => Number(length.toFixed(3))
