import { ProblemBuilder, type StepSpec } from '../../engine/problem-builder'
import type { Call, Train } from '../../railway/project'
import type { TrackOption } from './track-options'

/** What a step of the engine stands for. */
export interface StepMeaning {
  kind: 'station' | 'section'
  train: Train
  /** The calls of the route that it lies on, and its index among them: of the call, or of the one that the run leaves. */
  calls: Call[]
  index: number
}

/** Adds steps to a problem, and keeps what each step and option means. */
export class StepWriter {
  readonly builder = new ProblemBuilder()
  /** By step. Exits and closures have none. */
  readonly meanings: (StepMeaning | undefined)[] = []
  /** By option. */
  readonly tracks: (string | undefined)[] = []

  /** Adds a step that follows each of `after`. One with no track to take can never be reached. */
  addEvent(after: readonly number[], meaning: StepMeaning, spec: StepSpec & { options: TrackOption[] }): number {
    if (spec.options.length === 0) return this.addPlain(after, { earliest: 1, latest: 0 })
    this.meanings.push(meaning)
    for (const { track } of spec.options) this.tracks.push(track)
    return this.add(after, spec)
  }

  /** Adds a step that is on no track. */
  addPlain(after: readonly number[], spec: StepSpec = {}): number {
    this.meanings.push(undefined)
    this.tracks.push(...(spec.options ?? [{}]).map(() => undefined))
    return this.add(after, spec)
  }

  private add(after: readonly number[], spec: StepSpec): number {
    const step = this.builder.addStep(spec)
    for (const before of after) this.builder.link(before, step)
    return step
  }
}
