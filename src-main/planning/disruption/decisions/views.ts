// Which trains a maintenance blocks depends on its start. A view is the scope with each at one start.
import type { Time } from '../../../railway/calendar/time'
import type { Closure } from '../../../railway/model/project'
import type { PlacedClosure } from '../../../railway/model/revision'
import { allowedStarts } from '../../../railway/rules/allowed-times'
import { withStartsIn, type StartRange } from '../starts/start-slices'
import { Scope } from './scope'

/** How many starts are sampled across a window, beside the wish. */
const SAMPLES = 7

export class Views {
  private readonly known = new Map<string, Scope>()

  constructor(private readonly scope: Scope) {}

  /** Maintenance that is not among `placed` is at its wish. */
  of(placed: readonly PlacedClosure[] = []): Scope {
    return this.at(({ id, start }) => placed.find(each => each.id === id)?.start ?? start.wish ?? start.earliest)
  }

  /** With only the maintenance that is among `placed`. */
  only(placed: readonly PlacedClosure[]): Scope {
    return this.at(({ id }) => placed.find(each => each.id === id)?.start)
  }

  /** With some maintenance held to a part of its window, and the rest left free. */
  within(ranges: readonly StartRange[]): Scope {
    return ranges.length > 0 ? new Scope(withStartsIn(this.scope.project, ranges), this.scope) : this.scope
  }

  samples(): Scope[] {
    const spread = Array.from({ length: SAMPLES }, (_, sample) =>
      this.at(({ start }) => start.earliest + Math.round(((start.latest - start.earliest) * sample) / (SAMPLES - 1))),
    )
    return [...new Set([this.of(), ...spread])]
  }

  private at(startOf: (closure: Closure) => Time | undefined): Scope {
    const { project } = this.scope
    const closures = project.closures.flatMap(closure => {
      const { earliest, latest } = closure.start
      const wanted = closure.kind === 'maintenance' ? startOf(closure) : earliest
      if (wanted === undefined) return []
      const start = Math.min(latest, Math.max(allowedStarts(project, closure).earliest, wanted))
      return [
        earliest === latest
          ? closure
          : { ...closure, asked: closure.asked ?? closure.start, start: { earliest: start, latest: start } },
      ]
    })
    if (project.closures.every((closure, index) => closure === closures[index])) return this.scope
    const key = JSON.stringify(closures.map(({ id, start }) => [id, start.earliest]))
    const view = this.known.get(key) ?? new Scope({ ...project, closures }, this.scope)
    this.known.set(key, view)
    return view
  }
}

/** The closures of a view, as a timetable lists them. */
export function placedClosures({ project }: Scope): PlacedClosure[] {
  return project.closures.map(({ id, start, duration }) => ({
    id,
    start: start.earliest,
    end: start.earliest + duration,
  }))
}
