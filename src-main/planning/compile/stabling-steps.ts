import { Spacing } from '../../engine'
import type { Closure, Project } from '../../railway/model/project'
import type { StepWriter } from './step-writer'
import type { TrackOption } from './track-options'
import { NO_GAP, stationOf, type TrackResources } from './track-resources'
import type { Part } from './workings'

/** The step in which a part's stock stands stabled. */
export interface StabledStep {
  step: number
  part: Part
  next?: Part
}

/** Stock's time on a track of its station, after the arrival that leaves it spare. */
export class StablingSteps {
  readonly stays: StabledStep[] = []
  private readonly exits: { step: number; closure: Closure }[] = []

  constructor(
    private readonly project: Project,
    private readonly writer: StepWriter,
    private readonly resources: TrackResources,
  ) {}

  /** Until the departure that `setOff` adds, which may be from the same track. Returns that step. */
  addBetween(after: number, part: Part, next: Part, owner: number, setOff: (stay: number) => number): number {
    const first = this.addStay(after, part, owner, next)
    const second = setOff(first)
    this.writer.builder.ease({ first, second, spacing: Spacing.clearance, gap: NO_GAP })
    return second
  }

  /** After a working's last part, with its exit. */
  addLast(after: number, part: Part, owner: number): void {
    const stay = this.addStay(after, part, owner)
    const closure = this.project.closures.find(({ id }) => id === part.staysFor)
    const held = closure ? closure.duration + this.project.policy.transition : 0
    const earliest = (closure?.start.earliest ?? 0) + held
    const hasWindow = closure !== undefined && closure.start.earliest < closure.start.latest
    const grid = hasWindow ? { phase: held } : { ownTime: earliest }
    const step = this.writer.addPlain([stay], { owner, earliest, ...grid })
    if (hasWindow) this.exits.push({ step, closure })
  }

  /** Call once the closures are written, with the closure of each of their steps. */
  tieTo(closures: ReadonlyMap<number, Closure>): void {
    for (const [first, closure] of closures) {
      const gap = closure.duration + this.project.policy.transition
      for (const exit of this.exits)
        if (exit.closure === closure) this.writer.builder.tie({ first, second: exit.step, gap })
    }
  }

  private addStay(after: number, part: Part, owner: number, next?: Part): number {
    const { station: id, arrival, actual } = part.train.calls[part.last]
    const station = stationOf(this.project, id)
    const { train } = next ?? part
    const [length, buffer] = [Math.max(part.train.length, train.length), Math.max(part.train.buffer, train.buffer)]
    const options = station.tracks.flatMap((track, index): TrackOption[] => {
      if (length > track.length || track.id !== (actual?.stabledOn ?? track.id)) return []
      const claims = this.resources.claims(station, buffer)[index]
      return [{ track: track.id, isOwn: false, claims, minDuration: next ? station.minTurn : 0 }]
    })
    // With no track that fits, the step can never be reached.
    const spec = options.length > 0 ? { ownTime: actual?.arrival ?? arrival, options } : { earliest: 1, latest: 0 }
    const step = this.writer.addPlain([after], { owner, ...spec })
    this.stays.push({ step, part, next })
    return step
  }
}
