import fs from 'node:fs/promises'
import { ensureWritable } from '../formats/io/disk'
import type { Progress } from '../planning/solve/revise-options'
import { InputError } from '../railway/input-error'
import type { Warning } from '../railway/model/warning'

/** Before long work: the output can be written, and would not replace one of the inputs. */
export async function checkOutput(output: string, ...inputs: (string | undefined)[]): Promise<void> {
  const identity = async (file: string | undefined): Promise<string | undefined> =>
    file === undefined ? undefined : fs.realpath(file).catch(() => undefined)
  const target = await identity(output)
  if (target !== undefined && (await Promise.all(inputs.map(identity))).includes(target))
    throw InputError.at('', 'is an input too, and would be lost; name another output').inFile(output)
  await ensureWritable(output)
}

export const formatCost = (cost: number): string => String(Math.round(cost * 100) / 100)

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`

/** The first column to the left, and the others to the right. */
export function alignColumns(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const pad = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])
  return rows.map(row => row.map(pad).join('  ').trimEnd())
}

const warned = new Set<string>()

/** A plan on an imported railway can rest on dozens of guesses, which would bury its summary and the other warnings. */
const MOST_GUESSES = 8

/** To standard error, each once however often it comes. They leave the exit status alone. */
export function printWarnings(warnings: readonly (Pick<Warning, 'message'> & Partial<Warning>)[] = []): void {
  const unsaid = new Set(warnings.filter(({ kind }) => kind === 'relies-on-guess').slice(MOST_GUESSES))
  const rest = { message: `The plan relies on ${unsaid.size} more of the import's guesses, which the revision lists.` }
  for (const { message } of [...warnings.filter(each => !unsaid.has(each)), ...(unsaid.size > 0 ? [rest] : [])]) {
    if (!warned.has(message)) console.error(`Warning: ${message}`)
    warned.add(message)
  }
}

const SECONDS_BETWEEN_LINES = 0.5

/** Prints a line to standard error when the cost or the bound has moved, at most twice a second. */
export function progressPrinter(): (progress: Progress) => void {
  let last = { seconds: -Infinity, text: '', hasPlan: false }
  return ({ seconds, cost, unplaced, bound }) => {
    const hasPlan = cost !== undefined
    const parts = [hasPlan ? `cost ${formatCost(cost)}` : 'no plan yet', `bound ${formatCost(bound)}`]
    const text = [...parts, ...(unplaced ? [`${unplaced} unplaced`] : [])].join(', ')
    if (text === last.text || (hasPlan === last.hasPlan && seconds - last.seconds < SECONDS_BETWEEN_LINES)) return
    last = { seconds, text, hasPlan }
    console.error(`${seconds.toFixed(1).padStart(6)} s  ${text}`)
  }
}
