import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import type { ReviseOptions } from '../solve/revise-options'

/** `reviseInPlace`. It is handed in, because `revise` itself asks for advice. */
export type Solver = (project: Project, options: ReviseOptions) => Revision

export interface TrialLimits {
  /** Seconds for all the trials together. */
  timeLimit: number
  /** The work of one trial, as in `ReviseOptions`. */
  workEach?: number
  seed?: number
  signal?: AbortSignal
}

const WORK_EACH = 0.3
/** A trial for a period gets the work of this many, for its several kinds of day. */
const STRETCHES = 6

/**
 * Many short solves of variants of a project, within one time limit. Each is bounded by work and not by its share of
 * the time, so a slow machine gives fewer answers, never worse ones.
 */
export class Trials {
  /** Whether a trial was left out or cut short for want of time. */
  ranOut = false
  /** Those of every trial so far, whether or not its plan was of use. */
  warnings?: Warning[]
  private readonly deadline: number
  /** What even the quickest trial took, most of it in setting the project up. */
  private quickest?: number

  constructor(
    private readonly solver: Solver,
    private readonly limits: TrialLimits,
  ) {
    this.deadline = performance.now() / 1000 + limits.timeLimit
  }

  /** Undefined where there is no time. */
  solve(project: Project, start?: Timetable): Revision | undefined {
    const { workEach = WORK_EACH, seed, signal } = this.limits
    const began = performance.now() / 1000
    const timeLimit = this.deadline - began
    this.ranOut ||= timeLimit <= (this.quickest ?? 0) || signal?.aborted === true
    if (this.ranOut) return undefined
    const revision = this.solver(project, {
      timeLimit,
      workLimit: workEach * (project.period ? STRETCHES : 1),
      seed,
      start,
    })
    this.warnings = mergeWarnings(this.warnings, revision.warnings)
    const ended = performance.now() / 1000
    this.quickest = Math.min(this.quickest ?? Infinity, ended - began)
    this.ranOut = ended >= this.deadline
    return revision
  }

  /** A plan that places every request of the project, if one is found. */
  placeAll(project: Project, start?: Timetable): Revision | undefined {
    const revision = this.solve(project, start)
    return revision && placesAll(revision) ? revision : undefined
  }
}

export function placesAll(revision: Revision): boolean {
  return hasPlan(revision) && revision.unplaced.length === 0
}

export function provesNoRoom({ status, unplaced }: Revision): boolean {
  return status === 'infeasible' || unplaced.some(({ proven }) => proven)
}
