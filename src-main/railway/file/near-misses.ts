// What the user is told about fields that look misspelt.
import { InputError, type InputFault } from '../input-error'
import type { Warning } from '../model/warning'
import { describePlace, quoted } from './fault-list'
import type { NearMiss } from './misspelt-fields'

const WARNINGS_KEPT = 20

function faultOf(document: unknown, { path, meant, count }: NearMiss): InputFault {
  const repeats = count > 1 ? `, here and in ${(count - 1).toLocaleString('en')} more like it` : ''
  const cause = `is not a known field, and is ignored${repeats}. Did you mean ${quoted(meant)}?`
  return { place: describePlace(document, path), cause, path }
}

export function warningsOf(document: unknown, nearMisses: readonly NearMiss[]): Warning[] {
  const messages = nearMisses
    .slice(0, WARNINGS_KEPT)
    .map(nearMiss => faultOf(document, nearMiss))
    .map(({ place, cause }) => `${place}: ${cause}`)
  const others = nearMisses.length - WARNINGS_KEPT
  if (others > 0) messages.push(`… and ${others.toLocaleString('en')} more.`)
  return messages.map(message => ({ kind: 'misspelt-field', message }))
}

/** Whether the fault is in the field that was meant, or in the entry that lacks it. */
function explains({ path, meant }: NearMiss, { path: faultPath }: InputFault): boolean {
  const owner = path.slice(0, -1)
  return (
    !!faultPath && owner.every((key, depth) => key === faultPath[depth]) && (faultPath[owner.length] ?? meant) === meant
  )
}

/** "trains: is missing" puzzles someone who wrote "trians", so each fault is followed by the slip that may be behind it. */
export function withNearMisses(error: InputError, document: unknown, nearMisses: readonly NearMiss[]): InputError {
  const untold = new Set(nearMisses)
  const faults = error.faults.flatMap(fault => {
    const behind = [...untold].filter(nearMiss => explains(nearMiss, fault))
    behind.forEach(nearMiss => untold.delete(nearMiss))
    return [fault, ...behind.map(nearMiss => faultOf(document, nearMiss))]
  })
  return new InputError(faults, error.file)
}
