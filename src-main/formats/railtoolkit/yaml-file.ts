import { LineCounter, parseDocument } from 'yaml'
import * as z from 'zod'
import { FaultList, fieldOf, shortened } from '../../railway/file/fault-list'
import type { NearMiss } from '../../railway/file/misspelt-fields'
import { assertShape } from '../../railway/file/shape'
import { InputError } from '../../railway/input-error'
import { MEGABYTE, readBytes } from '../io/disk'
import { MAX_JSON_DEPTH } from '../io/json'
import { decodeText } from '../io/text'

/** A thousand kilometres of path with a row every 20 m are half of this. */
export const MAX_YAML_BYTES = 4 * MEGABYTE

/** Reads a YAML file and hands it to `read`. Any `InputError` names the file. */
export async function readYamlFile<Value>(file: string, read: (document: unknown) => Value): Promise<Value> {
  try {
    return read(parseYaml(decodeText(await readBytes(file, MAX_YAML_BYTES))))
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error
  }
}

export function parseYaml(text: string): unknown {
  if (text.trim() === '') throw InputError.at('', 'is empty')
  refuseDeepNesting(text)
  const lineCounter = new LineCounter()
  // The parser's own check for repeated keys is quadratic.
  const options = { lineCounter, prettyErrors: false, uniqueKeys: text.length < 100_000, logLevel: 'error' } as const
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), options)
  const [error] = document.errors
  if (error) {
    const { line, col } = lineCounter.linePos(error.pos[0])
    throw InputError.at(`line ${line}, column ${col}`, `is not valid YAML (${shortened(error.message)})`)
  }
  try {
    return document.toJS()
  } catch (cause) {
    // An alias that leads nowhere, or aliases that unfold without bound.
    throw InputError.at('', `is not valid YAML (${shortened(cause instanceof Error ? cause.message : String(cause))})`)
  }
}

/** The parser recurses. Brackets in comments and names count too, since no real file comes near the limit. */
function refuseDeepNesting(text: string): void {
  let depth = 0
  const isTooDeep = [...text.matchAll(/[[\]{}]/g)].some(
    ([bracket]) => (depth = '[{'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1)) > MAX_JSON_DEPTH,
  )
  if (isTooDeep || new RegExp(`^[ ?-]{${8 * MAX_JSON_DEPTH}}`, 'm').test(text))
    throw InputError.at('', `is nested deeper than the limit of ${MAX_JSON_DEPTH} levels`)
}

/** YAML reads an id such as 4711 as a number. */
export const labelSchema = z.custom<string | number>(
  value => typeof value === 'number' || (typeof value === 'string' && value !== ''),
  'must be text',
)

const KINDS = { vehicles: 'rolling stock', paths: 'running paths' }

/** Refuses the other kind of railtoolkit file by name, since the two are easily swapped. */
export function assertKind<Shape>(
  document: unknown,
  list: keyof typeof KINDS,
  schema: z.ZodType<Shape>,
): asserts document is Shape {
  if (fieldOf(document, list) === undefined) {
    const other = list === 'paths' ? 'vehicles' : 'paths'
    const holds = fieldOf(document, other) === undefined ? `has no "${list}"` : `holds ${KINDS[other]}`
    throw InputError.at('', `is not a railtoolkit file of ${KINDS[list]}: it ${holds}`)
  }
  const [faults, nearMisses] = [new FaultList(document), new Array<NearMiss>()]
  assertShape(schema, document, faults, nearMisses)
  // Passing over "air_resistence" would silently give a quicker train.
  for (const { path, meant } of nearMisses) faults.add(path, `is not a field; did you mean "${meant}"?`)
  faults.throwIfAny()
}
