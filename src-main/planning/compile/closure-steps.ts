import { Spacing, type ClaimSpec } from '../../engine'
import type { Call, Closure, Project, Run, Train } from '../../railway/model/project'
import type { SlowOptions } from './driving/slow-options'
import type { GuessClaims } from './guesses/guess-claims'
import type { MasterEvents } from './master-events'
import type { StepWriter } from './step-writer'
import { isPastInMaster, windowLimits } from './time-limits'
import type { TrackOption } from './track-options'
import { CLOSURES, NO_GAP, sectionOf, stationOf, type TrackResources } from './track-resources'

/** Closures as virtual trains: one step that claims every closed track. */
export class ClosureSteps {
  /** The closure of each such step. */
  readonly closures = new Map<number, Closure>()
  private readonly blockades: Closure[]
  private readonly runningOut: { blockade: Closure; step: number; claim?: ClaimSpec }[] = []

  constructor(
    private readonly project: Project,
    private readonly writer: StepWriter,
    private readonly resources: TrackResources,
    private readonly master: MasterEvents,
    private readonly slow: SlowOptions,
    private readonly guesses: GuessClaims,
  ) {
    this.blockades = project.closures.filter(({ kind }) => kind === 'blockade')
  }

  /**
   * A train that is due in before a blockade starts may run out, if it is in by then. In place of the track, the two then share a
   * resource of their own, on which the train starts either before the blockade or after its end. One that has gone in
   * by now needs none.
   */
  letRunOut(step: number, { buffer }: Train, call: Call, run: Run, options: TrackOption[]): void {
    for (const blockade of this.blockades) {
      if (blockade.tracks[0].place !== run.section) continue
      const { clearance } = sectionOf(this.project, run.section)
      const from = blockade.start.earliest
      if (isPastInMaster(this.project, call, call.departure)) {
        this.runningOut.push({ blockade, step })
        continue
      }
      if ((call.departure ?? from) >= from) continue
      const resource = this.writer.builder.addResource({ startsOnly: true })
      this.runningOut.push({ blockade, step, claim: { resource, gap: blockade.duration + clearance + buffer } })
      for (const option of options) {
        if (blockade.tracks.some(({ track }) => track === option.track))
          option.claims = [...(option.claims ?? []), { resource, gap: 1 }]
      }
    }
  }

  add(closure: Closure): void {
    const { project, writer, resources } = this
    const { kind, duration, start, buffer = 0 } = closure
    const places = closure.tracks.flatMap(({ kind, place: id, track }) => {
      const place = kind === 'station' ? stationOf(project, id) : sectionOf(project, id)
      const index = place.tracks.findIndex(({ id }) => id === track)
      return resources.claims(place, buffer)[index].map(claim => ({ place: resources.of(place), claim }))
    })
    const inside = this.runningOut.filter(({ blockade }) => blockade === closure)
    const claimed = [...places, ...inside].flatMap(({ claim }) => claim ?? [])
    claimed.push(...this.guesses.claimsOfClosure(closure, writer.meanings.length))
    const claims = [...new Map(claimed.map(claim => [claim.resource, claim])).values()]
    claims.push(...this.slow.claimsBeside(closure, writer.meanings.length))
    writer.builder.addTrain({ optional: kind === 'maintenance' && !closure.required })
    // Only maintenance has its start chosen, on the grid.
    const phase = kind === 'maintenance' ? 0 : start.earliest
    const step = writer.addPlain([], {
      phase,
      ...(kind === 'maintenance' ? windowLimits(project, start) : start),
      owner: CLOSURES,
      options: [{ claims, minDuration: duration, maxDuration: duration }],
    })
    writer.addPlain([step], { owner: CLOSURES, phase: phase + duration, latest: start.latest + duration })
    this.closures.set(step, closure)
    for (const train of inside)
      writer.builder.ease({ first: train.step, second: step, spacing: Spacing.clearance, gap: NO_GAP })
    for (const { place, claim } of kind === 'accepted' ? places : []) {
      this.master.add(place, claim.resource, {
        step,
        owner: CLOSURES,
        begin: start.earliest,
        end: start.earliest + duration,
        stream: 0,
        buffer,
      })
    }
  }
}
