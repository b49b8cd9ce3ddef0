// Parsers of option values, and options that several commands share.
import { InvalidArgumentError, Option, type Command } from 'commander'
import * as z from 'zod'
import { DEFAULT_TIME_LIMIT, type ReviseOptions } from '../planning/solve/revise-options'
import { parseTime, TIME_PATTERN, type Time } from '../railway/calendar/time'

const MAX_THREADS = 256

export function positiveNumber(text: string): number {
  const value = Number(text)
  if (!(Number.isFinite(value) && value > 0)) throw new InvalidArgumentError('It must be a number above 0.')
  return value
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`
  return text => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN
    if (!(value >= least && value <= most)) throw new InvalidArgumentError(`It must be a whole number${range}.`)
    return value
  }
}

export function timeOfDay(text: string): Time {
  if (!TIME_PATTERN.test(text)) throw new InvalidArgumentError('It must be a time such as 07:05 or 25:10:30.')
  return parseTime(text)
}

export function calendarDate(text: string): string {
  if (!z.iso.date().safeParse(text).success) throw new InvalidArgumentError('It must be a date such as 2025-10-07.')
  return text
}

export function commaList(text: string): string[] {
  return text.split(',').map(item => item.trim())
}

function engineSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const match = /^([^=]+)=(.+)$/.exec(text)
  if (!match) throw new InvalidArgumentError('It must have the form NAME=VALUE.')
  return { ...earlier, [match[1]]: match[2] }
}

export const threadsOption = (): Option =>
  new Option('--threads <N>', 'worker threads (default: one a core)').argParser(wholeNumber(1, MAX_THREADS))

export const seedOption = (): Option => new Option('--seed <N>', 'seed of the random choices').argParser(wholeNumber(0))

export const engineOption = (): Option =>
  new Option('--engine <NAME=VALUE>', 'set an engine option; may be repeated').argParser(engineSetting)

export type SolveFlags = Pick<ReviseOptions, 'timeLimit' | 'threads' | 'seed' | 'workLimit' | 'engine'>

/** Adds the flags of `SolveFlags`. */
export function withSolveFlags(command: Command, defaultLimit = String(DEFAULT_TIME_LIMIT)): Command {
  return command
    .option('--time-limit <SECONDS>', `for the whole solve (default: ${defaultLimit})`, positiveNumber)
    .addOption(threadsOption())
    .addOption(seedOption())
    .option(
      '--work-limit <UNITS>',
      'stop after this much work, about a second a unit; with --threads 1 the plan is the same every time',
      positiveNumber,
    )
    .addOption(engineOption())
}

/** For `addHelpText('after', …)`. */
export function examples(...lines: string[]): string {
  return ['\nExamples:', ...lines].join('\n  ')
}
