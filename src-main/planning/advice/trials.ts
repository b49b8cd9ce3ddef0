import type { Project } from '../../railway/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/revision'
import type { ReviseOptions } from '../revise-options'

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
/** Seconds. In less, a trial that finds no plan would say nothing. */
const SHORTEST_TRIAL = 1

/** Many short solves of variants of a project, within one time limit. */
export class Trials {
  /** Whether a trial was left out or cut short for want of time. */
  ranOut = false
  private readonly deadline: number
  /** What even the quickest trial took, most of it in setting the project up. */
  private quickest?: number
  private trialsToCome = 0

  constructor(
    private readonly solver: Solver,
    private readonly limits: TrialLimits,
  ) {
    this.deadline = performance.now() / 1000 + limits.timeLimit
  }

  /** Has each of the next trials leave time for the others. */
  shareAmong(count: number): void {
    this.trialsToCome = count
  }

  /** Undefined where there is no plan, or no time. */
  solve(project: Project, start?: Timetable): Revision | undefined {
    const { workEach = WORK_EACH, seed, signal } = this.limits
    const began = performance.now() / 1000
    const left = this.deadline - began
    this.ranOut ||= left <= (this.quickest ?? 0) || signal?.aborted === true
    if (this.ranOut) return undefined
    const timeLimit = Math.min(left, Math.max(SHORTEST_TRIAL, left / Math.max(1, this.trialsToCome--)))
    const revision = this.solver(project, { timeLimit, workLimit: workEach, seed, start })
    const ended = performance.now() / 1000
    this.quickest = Math.min(this.quickest ?? Infinity, ended - began)
    this.ranOut = ended >= this.deadline
    return hasPlan(revision) ? revision : undefined
  }

  /** A plan that places every request of the project, if one is found. */
  placeAll(project: Project, start?: Timetable): Revision | undefined {
    const revision = this.solve(project, start)
    return revision?.unplaced.length === 0 ? revision : undefined
  }
}
