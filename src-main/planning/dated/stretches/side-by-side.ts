// Stretches as one plain project for the solver: one after another, too far apart to touch, each standing for its kind.
import { DAY, type Duration } from '../../../railway/calendar/time'
import { fromMidnight } from '../../../railway/dates/from-midnight'
import { layOut, layOutTimetable } from '../../../railway/dates/lay-out'
import type { DatedProject } from '../../../railway/dates/occurrence'
import { changesByRun } from '../../../railway/dates/roll-up'
import {
  shiftedClosure,
  shiftedExtraTrain,
  shiftedPin,
  shiftedRestriction,
  shiftedTimes,
  shiftedTrain,
} from '../../../railway/dates/shift'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Stretch } from './stretch'

export interface Layer {
  stretch: Stretch
  copies: number
}

export class SideBySide {
  readonly project: Project
  private readonly layers: (Layer & { plain: Project; by: Duration })[] = []

  /** Only the first may have a `now`. */
  constructor(dated: DatedProject, layers: Layer[]) {
    let by = 0
    for (const layer of layers) {
      this.layers.push({ ...layer, plain: fromMidnight({ project: layOut(dated, layer.stretch.excerpt) }).project, by })
      by += Math.ceil(layer.stretch.length / DAY) * DAY
    }
    const all = <Thing>(thingsOf: (plain: Project, by: Duration, copies: number) => Thing[]): Thing[] =>
      this.layers.flatMap(({ plain, by, copies }) => thingsOf(plain, by, copies))
    // What is in force may reach into several stretches, and needs an id in each.
    const own = (id: string, by: Duration): string => (by === 0 ? id : `${by} ${id}`)
    this.project = {
      ...this.layers[0].plain,
      trains: all(({ trains }, by, copies) => trains.map(train => ({ ...shiftedTrain(train, by), copies }))),
      extraTrains: all(({ extraTrains }, by, copies) =>
        extraTrains.map(train => ({ ...shiftedExtraTrain(train, by), copies })),
      ),
      closures: all(({ closures }, by, copies) =>
        closures.map(each => ({
          ...shiftedClosure(each, by),
          copies,
          id: each.kind === 'accepted' ? own(each.id, by) : each.id,
        })),
      ),
      restrictions: all(({ restrictions }, by) =>
        restrictions.map(each => ({ ...shiftedRestriction(each, by), id: own(each.id, by) })),
      ),
      delays: all(({ delays }) => delays),
      pins: all(({ pins }, by) => pins.map(pin => shiftedPin(pin, by))),
      connections: all(({ connections }, _, copies) =>
        connections.map(each => ({ ...each, cost: each.cost && each.cost * copies })),
      ),
    }
  }

  /** As much of a dated timetable as concerns these stretches. */
  hintFrom(dated: Timetable): Timetable {
    const parts = this.layers.map(({ plain, stretch, by }) => moved(layOutTimetable(plain, stretch.excerpt, dated), by))
    const inForce = this.project.closures.filter(({ kind }) => kind !== 'maintenance')
    const ids = new Set(this.project.closures.filter(({ kind }) => kind === 'maintenance').map(({ id }) => id))
    return {
      trains: parts.flatMap(part => part.trains),
      closures: [
        ...inForce.map(({ id, start, duration }) => ({ id, start: start.earliest, end: start.earliest + duration })),
        ...parts.flatMap(part => part.closures).filter(({ id }) => ids.has(id)),
      ],
      unplaced: parts.flatMap(part => part.unplaced),
      turns: parts.flatMap(part => part.turns),
      shunts: parts.flatMap(part => part.shunts),
    }
  }

  /** For each stretch, what a plan for the project changes there. */
  plansFrom({ trains, closures, unplaced, turns, shunts }: Timetable): Timetable[] {
    return this.layers.map(({ plain, by }) => {
      const requested = plain.closures.filter(({ kind }) => kind !== 'accepted')
      const ids = new Set([...plain.trains, ...plain.extraTrains, ...requested].map(({ id }) => id))
      const isOwn = ({ id }: { id: string }): boolean => ids.has(id)
      const part = {
        trains: trains.filter(isOwn),
        closures: closures.filter(isOwn),
        unplaced: unplaced.filter(isOwn).map(({ id }) => ({ id, reason: '' })),
        turns: turns.filter(({ from }) => ids.has(from)),
        shunts: shunts.filter(({ train }) => ids.has(train)),
      }
      return changesByRun(plain, moved(part, -by))
    })
  }
}

function moved(timetable: Timetable, by: Duration): Timetable {
  if (by === 0) return timetable
  return {
    ...timetable,
    trains: timetable.trains.map(train => ({ ...train, calls: train.calls.map(call => shiftedTimes(call, by)) })),
    closures: timetable.closures.map(closure => ({ ...closure, start: closure.start + by, end: closure.end + by })),
  }
}
