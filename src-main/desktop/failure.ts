import { InputError } from '../railway/input-error'
import type { Failure, Outcome } from './api'

/** Carries the failure of a job through code that awaits it. */
export class FailureError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message)
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure
  if (error instanceof InputError) return { kind: 'input', message: error.message, faults: error.faults }
  console.error(error)
  return { kind: 'internal', message: `Railslot failed: ${error instanceof Error ? error.message : String(error)}` }
}

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, failure: failureOf(error) }
  }
}
