import { NONE, ProblemBuilder, type OptionSpec, type StepSpec } from '../../engine'
import type { Call, Train } from '../../railway/model/project'
import type { TrackOption } from './track-options'

/** What a step of the engine stands for. */
export interface StepMeaning {
  kind: 'station' | 'section'
  train: Train
  /** The calls of the route that it lies on, and its index among them: of the call, or of the one that the run leaves. */
  calls: Call[]
  index: number
}

type EventSpec = Omit<StepSpec, 'options'> & { options: TrackOption[] }

interface PendingStep {
  step: number
  after: readonly number[]
  spec: Omit<StepSpec, 'options'> & { options?: readonly (OptionSpec & Partial<TrackOption>)[] }
  meaning?: StepMeaning
}

/** A step on a track, whose options can still be added to. */
export type PendingEvent = Omit<PendingStep, 'spec'> & { meaning: StepMeaning; spec: EventSpec }

const UNREACHABLE: StepSpec = { earliest: 1, latest: 0 }

/** Adds steps to a problem, and keeps what each step and option means. */
export class StepWriter {
  readonly builder = new ProblemBuilder()
  /** By step. Exits and closures have none. */
  readonly meanings: (StepMeaning | undefined)[] = []
  /** By option. */
  readonly tracks: (string | undefined)[] = []
  /** By option, where it has any. */
  readonly zones = new Map<number, NonNullable<TrackOption['zones']>>()
  /** By step: the last that was linked to follow it. */
  private readonly successors: number[] = []
  private held?: PendingStep[]

  /** Adds a step that follows each of `after`. One with no track to take can never be reached. */
  addEvent(after: readonly number[], meaning: StepMeaning, spec: EventSpec): number {
    return spec.options.length === 0 ? this.addPlain(after, UNREACHABLE) : this.add(after, spec, meaning)
  }

  /** Adds a step that is on no track. */
  addPlain(after: readonly number[], spec: StepSpec = {}): number {
    return this.add(after, spec)
  }

  /** The step that follows one which has no other successor, as a run has not. */
  successorOf(step: number): number {
    return this.successors[step]
  }

  /** Holds back the steps that `write` adds, until `amend` has seen them all. */
  amended(write: () => void, amend: (events: PendingEvent[]) => void): void {
    const held: PendingStep[] = (this.held = [])
    write()
    this.held = undefined
    amend(held.filter((each): each is PendingEvent => each.meaning !== undefined))
    for (const each of held) {
      if (each.spec.options?.length === 0) {
        this.meanings[each.step] = undefined
        each.spec = UNREACHABLE
      }
      this.write(each)
    }
  }

  private add(after: readonly number[], spec: PendingStep['spec'], meaning?: StepMeaning): number {
    const pending = { step: this.meanings.push(meaning) - 1, after, spec, meaning }
    if (this.held) this.held.push(pending)
    else this.write(pending)
    return pending.step
  }

  private write({ step, after, spec }: PendingStep): void {
    const options: readonly Partial<TrackOption>[] = spec.options ?? [{}]
    for (const { track, zones } of options) {
      if (zones) this.zones.set(this.tracks.length, zones)
      this.tracks.push(track)
    }
    this.builder.addStep(spec)
    this.successors.push(NONE)
    for (const before of after) {
      this.builder.link(before, step)
      this.successors[before] = step
    }
  }
}
