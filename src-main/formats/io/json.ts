import { InputError } from '../../railway/input-error'
import { MEGABYTE, readBytes, writeAtomically } from './disk'
import { decodeText } from './text'

export const MAX_JSON_BYTES = 256 * MEGABYTE
export const MAX_JSON_DEPTH = 64

/** Reads a JSON file and hands it to `read`. Any `InputError` names the file. */
export async function readJsonFile<Value>(file: string, read: (json: unknown) => Value): Promise<Value> {
  try {
    return read(await parseJson(decodeText(await readBytes(file, MAX_JSON_BYTES))))
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error
  }
}

export function writeJsonFile(file: string, value: unknown): Promise<void> {
  return writeAtomically(file, `${formatJson(value)}\n`)
}

export async function parseJson(text: string): Promise<unknown> {
  if (text.trim() === '') throw InputError.at('', 'is empty')
  refuseDeepNesting(text)
  try {
    return JSON.parse(text)
  } catch {
    throw await syntaxError(text)
  }
}

function placeAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`
}

function refuseDeepNesting(text: string): void {
  let depth = 0
  let inString = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') inString = !inString
    else if (inString) at += character === '\\' ? 1 : 0
    else if (character === ']' || character === '}') depth--
    else if ((character === '[' || character === '{') && ++depth > MAX_JSON_DEPTH)
      throw InputError.at(placeAt(text, at), `is nested deeper than the limit of ${MAX_JSON_DEPTH} levels`)
  }
}

/** `JSON.parse` does not always say where it failed, so a slower parser finds the place. */
async function syntaxError(text: string): Promise<InputError> {
  const { visit, printParseErrorCode } = await import('jsonc-parser')
  const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number): never => {
    const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&')
    const cause = offset >= text.trimEnd().length ? 'the file ends too soon' : words.toLowerCase()
    throw InputError.at(placeAt(text, offset), `is not valid JSON (${cause})`)
  }
  try {
    visit(text, { onError }, { disallowComments: true })
  } catch (error) {
    if (error instanceof InputError) return error
  }
  return InputError.at('', 'is not valid JSON')
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null

/** Indented, but with each innermost object on one line, so that a call is a line and files compare well. */
export function formatJson(value: unknown, indent = ''): string {
  if (!isNested(value) || !Object.values(value).some(isNested)) return JSON.stringify(value) ?? 'null'
  const inner = `${indent}  `
  if (Array.isArray(value)) return `[\n${value.map(item => inner + formatJson(item, inner)).join(',\n')}\n${indent}]`
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${inner}${JSON.stringify(key)}: ${formatJson(field, inner)}`)
  return `{\n${fields.join(',\n')}\n${indent}}`
}
