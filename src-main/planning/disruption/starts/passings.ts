// The starts of a closure that matter. Between two trains' passings a later start frees no train, and only keeps those at
// the far end waiting for longer, so the cheapest start is just behind a train, or at the wish, or as early as can be.
import type { Time } from '../../../railway/calendar/time'
import type { Closure, Project, Train } from '../../../railway/model/project'
import type { TrackEvent } from '../../../railway/model/track-event'
import { shortfallOf } from '../../../railway/rules/spacing'
import { FreeRunning } from '../decisions/free-running'
import { Openings, type PlaceUnderClosure } from '../decisions/openings'
import { wholeOf } from '../decisions/scope'

/** Holds no train, and notes how soon the closure could start behind each. */
class Passings extends Openings {
  readonly starts = new Set<Time>()

  protected override first({ separation, closures }: PlaceUnderClosure, event: TrackEvent): Time {
    const behind = closures.map(({ earliest: closed }) => {
      const passing = { ...event, track: closed.track }
      const waits = separation.spacings(passing, closed).map(spacing => shortfallOf(spacing, passing, closed))
      return closed.begin + Math.max(0, ...waits)
    })
    this.starts.add(Math.min(...behind))
    return event.begin
  }
}

export function startsBehind(project: Project, closure: Closure, trains: readonly Train[]): Time[] {
  const passings = new Passings({ ...project, closures: [closure] })
  const running = new FreeRunning(project, passings)
  for (const train of trains) running.run(train, wholeOf(train))
  return [...passings.starts]
}
