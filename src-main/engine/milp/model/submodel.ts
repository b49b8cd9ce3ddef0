import type { Plan } from '../../problem/plan'
import type { Problem } from '../../problem/problem'
import type { Windows } from '../../problem/windows'
import type { MilpOptions } from '../milp-options'

/** The part of a problem that one model covers. */
export interface Submodel {
  problem: Problem
  options: MilpOptions
  trains: readonly number[]
  /** The steps that are kept apart. Any others may clash. */
  pairs: readonly (readonly [number, number])[]
  /** Finite for these trains. */
  windows: Windows
  /** How many of the trains may be left out. */
  drops: number
  /** A plan that solves the model. */
  start?: Plan
}

/** The paper's model as printed, which knows no economy: every pair, every option and every time has its columns. */
export function isBasic(options: MilpOptions): boolean {
  return options.model === 'basic'
}

export function hasSharpM(options: MilpOptions): boolean {
  return options.sharpM ?? !isBasic(options)
}
