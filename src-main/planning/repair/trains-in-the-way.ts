// Which trains and closures leave the pins no room, by a deletion filter. Invariant: those left are proven to.
import { withTrains } from '../../railway/adjust/some-trains'
import { HOUR } from '../../railway/calendar/time'
import { nameOf } from '../../railway/model/names'
import { isRuling, PINS_WARNING } from '../../railway/model/pins'
import type { Project, Train } from '../../railway/model/project'
import { hasPlan, type Timetable } from '../../railway/model/revision'
import type { Warning } from '../../railway/model/warning'
import type { Trials } from '../advice/trials'
import { Footprint } from './footprint'

/** For a plain project that is proven to have no plan. Undefined if no other train is found to be needed for that. */
export function trainsInTheWay(
  project: Project,
  plan: Timetable,
  edited: string[],
  trials: Trials,
): Warning | undefined {
  const only = (ids: string[]): Project => {
    const kept = new Set([...edited, ...ids])
    return { ...withTrains(project, id => kept.has(id)), closures: project.closures.filter(({ id }) => kept.has(id)) }
  }
  const alone = trials.solve(only([]))
  if (!alone || !hasPlan(alone)) return undefined
  const footprint = new Footprint(project)
  for (const { calls } of alone.trains) footprint.addTrain(calls)
  const closures = project.closures.filter(({ kind }) => kind !== 'maintenance')
  let needed = [...footprint.near(plan.trains, HOUR), ...closures.map(({ id }) => id)].filter(
    id => !edited.includes(id),
  )
  const fails = (ids: string[]): boolean => trials.solve(only(ids))?.status === 'infeasible'
  if (!fails(needed)) return undefined
  // Whole batches go first, since few of the many are needed.
  for (let size = Math.ceil(needed.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let at = 0; at < needed.length;) {
      const others = needed.toSpliced(at, size)
      if (others.length > 0 && fails(others)) needed = others
      else at += size
    }
  }
  const names = [
    ...[...project.trains, ...project.extraTrains].flatMap(train =>
      needed.includes(train.id) ? `train ${nameOf(train)}${whyItStays(project, train)}` : [],
    ),
    ...closures.flatMap(closure => (needed.includes(closure.id) ? `closure ${nameOf(closure)}` : [])),
  ]
  return { kind: PINS_WARNING, message: `In the way: ${names.join(', ')}.` }
}

function whyItStays({ pins }: Project, { id, locked }: Train): string {
  if (pins.some(pin => pin.train === id && !isRuling(pin))) return ' (pinned)'
  return locked ? ' (locked)' : ' (the policy lets it move no further)'
}
