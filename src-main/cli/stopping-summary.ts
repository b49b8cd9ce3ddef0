import { DEFAULT_TIME_LIMIT } from '../planning/solve/revise-options'
import { hasPlan, type Revision } from '../railway/model/revision'

const LONGER_LIMIT = 4 * DEFAULT_TIME_LIMIT

/** A solve that runs out of time has taken at least this long. It may hand its last seconds to advice. */
const OUT_OF_TIME = 0.8 * DEFAULT_TIME_LIMIT

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:=+-]+$/u.test(word)) return word
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`
}

export interface Stop {
  hasSettled: boolean
  project: string
  output: string
  engine?: Record<string, string>
}

/** Why a solve that was given no limit ended short of a proof, and the command that goes on. */
export function summariseStop(revision: Revision, { hasSettled, project, output, engine = {} }: Stop): string[] {
  if (revision.status === 'optimal' || revision.status === 'infeasible') return []
  // A solve can also end for want of anything more to try, and then more time is no help.
  if (!hasSettled && (revision.seconds ?? 0) < OUT_OF_TIME) return []
  const why = hasSettled
    ? 'Stopped, since the plan is near its bound and is no longer improving.'
    : `Stopped at the default limit of ${DEFAULT_TIME_LIMIT} s.`
  const words = [
    ...['railslot', 'revise', project, '-o', output],
    ...(hasPlan(revision) ? ['--start', output] : []),
    ...Object.entries(engine).flatMap(setting => ['--engine', setting.join('=')]),
    ...['--time-limit', String(LONGER_LIMIT)],
  ]
  return [
    `${why} To ${hasPlan(revision) ? 'go on from this plan' : 'search longer'}:`,
    `  ${words.map(quoted).join(' ')}`,
  ]
}
