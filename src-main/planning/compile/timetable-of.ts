import { NONE, routeOf, type Plan } from '../../engine'
import type { Call, Train } from '../../railway/model/project'
import type { RevisedCall, Shunt, Timetable } from '../../railway/model/revision'
import type { Compiled } from './compile'
import { yardShuntsOf } from './workings'

/** Every run is cancelled until a step of the plan says otherwise. */
const blankCalls = (calls: Call[]): RevisedCall[] =>
  calls.map(({ station, run }) => (run ? { station, cancelled: true } : { station }))

/** A plan in the planner's terms. Its unplaced requests have no reasons yet. */
export function timetableOf(compiled: Compiled, plan: Plan): Timetable {
  const { project, workings, problem, meanings, tracks, closures } = compiled
  const revised = new Map<Train, RevisedCall[]>()
  for (let train = 0; train < problem.trains.count; train++) {
    const route = routeOf(problem, plan, train)
    route.forEach((step, position) => {
      const meaning = meanings[step]
      if (meaning?.kind !== 'section') return
      let calls = revised.get(meaning.train)
      if (!calls) revised.set(meaning.train, (calls = blankCalls(meaning.calls)))
      const { station, arrival } = calls[meaning.index]
      const track = tracks[plan.option[route[position - 1]]]
      calls[meaning.index] = { station, arrival, departure: plan.start[step], track, line: tracks[plan.option[step]] }
      calls[meaning.index + 1].arrival = plan.start[route[position + 1]]
      calls[meaning.index + 1].track = tracks[plan.option[route[position + 1]]]
    })
  }
  const isPlaced = ([step]: [number, unknown]): boolean => plan.option[step] !== NONE
  const unplaced = [
    ...project.extraTrains.filter(train => !revised.has(train)),
    ...[...closures].filter(entry => !isPlaced(entry)).map(([, closure]) => closure),
  ]
  return {
    trains: [...project.trains, ...project.extraTrains.filter(train => revised.has(train))].map(train => ({
      id: train.id,
      calls: revised.get(train) ?? blankCalls(train.calls),
    })),
    closures: [...closures]
      .filter(isPlaced)
      .map(([step, { id, duration }]) => ({ id, start: plan.start[step], end: plan.start[step] + duration })),
    unplaced: unplaced.map(({ id }) => ({ id, reason: '' })),
    turns: workings.flatMap(working =>
      working
        .slice(1)
        .flatMap(({ train, first, fromYard }, index) =>
          fromYard || working[index].isStabled
            ? []
            : [{ station: train.calls[first].station, from: working[index].train.id, to: train.id }],
        ),
    ),
    shunts: [...yardShuntsOf(workings), ...trackShuntsOf(compiled, plan)],
  }
}

/** Stock that ends its day stays no longer than it must, whenever the engine lets it go. */
function trackShuntsOf({ project, stays, tracks, closures }: Compiled, plan: Plan): Shunt[] {
  return stays.flatMap(({ step, part, next }): Shunt[] => {
    const at = { station: part.train.calls[part.last].station, track: tracks[plan.option[step]] }
    const away = { ...at, train: part.train.id, move: 'toTrack' } as const
    if (next) return [away, { ...at, train: next.train.id, move: 'fromTrack' }]
    const [begin, closure] = [...closures].find(([, { id }]) => id === part.staysFor) ?? []
    const until = begin === undefined || !closure ? 0 : plan.start[begin] + closure.duration + project.policy.transition
    return [{ ...away, stays: Math.max(0, until - plan.start[step]) }]
  })
}
