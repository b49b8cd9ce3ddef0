// A dated timetable as the formats hold it: a train of its own for each way in which it runs, with its days.
import type { Day } from '../../railway/calendar/day'
import {
  countDays,
  daySetOf,
  daysInBoth,
  daysWithout,
  hasNoDays,
  listDays,
  NO_DAYS,
  shiftedDays,
} from '../../railway/calendar/day-set'
import type { DaySet } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { routesOf } from '../../railway/dates/lay-out'
import { daysToTurn } from '../../railway/dates/links'
import { happensOn } from '../../railway/dates/occurrence'
import { groupBy } from '../../railway/group-by'
import { masterTimetable } from '../../railway/model/events'
import type { OnDays, Project, Train } from '../../railway/model/project'
import type { RevisedCall, Timetable, Turn } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { claimId } from '../claim-id'

export interface Variants {
  /** Times count from each train's own days. Trains of different days lie over each other, so no rule can judge it. */
  project: Project
  timetable: Timetable
  /** The id in the dated project of each train that has another here. */
  sourceIds: Map<string, string>
}

interface Variant {
  id: string
  days: DaySet
  calls: RevisedCall[]
  isChanged: boolean
}

/** With the year, as a table holds them and the import reads them. */
export const daysCell = ({ days }: OnDays): string | undefined => days && daysInWords(days, { year: true })

/** The days on which a train runs as planned keep its id, and the others are `101 (2)`. One day is left as it is. */
export function variantsOf(project: Project, plan: Timetable): Variants {
  if (!project.period) return { project, timetable: plan, sourceIds: new Map() }
  const master = masterTimetable(project)
  const masterCalls = new Map(master.trains.map(({ id, calls }) => [id, calls]))
  const changed = groupBy(withoutUnchanged(master, plan).trains, ({ id }) => id)
  const stockMoves = groupBy(
    [
      ...plan.turns.flatMap(({ from, to, days = NO_DAYS, daysLater = 0 }) => [
        { train: from, days },
        { train: to, days: shiftedDays(days, daysLater) },
      ]),
      ...plan.shunts,
    ],
    ({ train }) => train,
  )
  const all = [...project.trains, ...project.extraTrains]
  const taken = new Set(all.map(({ id }) => id))

  const split = ({ id, days = NO_DAYS }: Train): Variant[] => {
    const [entries, moves, planned] = [changed.get(id) ?? [], stockMoves.get(id) ?? [], masterCalls.get(id)]
    const wayOn = (day: Day): string => [...entries, ...moves].map(each => Number(happensOn(each, day))).join('')
    const ways =
      entries.length + moves.length === 0 ? [days] : [...groupBy(listDays(days), wayOn).values()].map(daySetOf)
    return ways
      .flatMap(own => {
        const entry = entries.find(each => !hasNoDays(daysInBoth(own, each.days ?? NO_DAYS)))
        const calls = entry?.calls ?? planned
        return calls ? { id, days: own, calls, isChanged: entry !== undefined } : []
      })
      .sort((a, b) => Number(a.isChanged) - Number(b.isChanged) || countDays(b.days) - countDays(a.days))
      .map((variant, index) => (index === 0 ? variant : { ...variant, id: claimId(id, taken) }))
  }
  const variants = new Map(all.map(train => [train.id, split(train)]))
  const within = (id: string, days: DaySet): Variant[] =>
    (variants.get(id) ?? [])
      .map(one => ({ ...one, days: daysInBoth(one.days, days) }))
      .filter(one => !hasNoDays(one.days))
  const trainsOf = <Kind extends Train>(train: Kind): Kind[] =>
    (variants.get(train.id) ?? []).map(({ id, days, isChanged }) => {
      const otherRoutes = isChanged ? routesOf({ thing: train, day: listDays(days)[0] }) : []
      return { ...train, id, number: train.number ?? train.id, days, otherRoutes, forms: undefined }
    })

  const planned = new Set(plannedTurns(project, plan))
  const turns = [...planned, ...plan.turns].flatMap(turn => {
    const later = turn.daysLater ?? 0
    return within(turn.from, turn.days ?? NO_DAYS).flatMap(from =>
      within(turn.to, shiftedDays(from.days, later))
        .filter(to => !planned.has(turn) || !(from.calls.at(-2)?.cancelled || to.calls[0].cancelled))
        .map(to => ({ ...turn, from: from.id, to: to.id, days: shiftedDays(to.days, -later) })),
    )
  })
  const listed = new Set(plan.closures.map(({ id }) => id))
  return {
    project: {
      ...project,
      trains: project.trains.flatMap(trainsOf),
      extraTrains: project.extraTrains.flatMap(trainsOf),
    },
    timetable: {
      trains: [...variants.values()].flat().map(({ id, days, calls }) => ({ id, days, calls })),
      closures: [...master.closures.filter(({ id }) => !listed.has(id)), ...plan.closures],
      unplaced: plan.unplaced,
      turns,
      shunts: plan.shunts.flatMap(shunt =>
        within(shunt.train, shunt.days ?? NO_DAYS).map(({ id, days }) => ({ ...shunt, train: id, days })),
      ),
    },
    sourceIds: new Map([...variants].flatMap(([source, its]) => its.slice(1).map(({ id }) => [id, source] as const))),
  }
}

/** A turn that the import guessed is not given out as the railway's. */
export function statedTurns({ trains }: Project, { timetable, sourceIds }: Variants): Turn[] {
  const guessed = new Map(trains.flatMap(({ id, forms, isTurnGuessed }) => (isTurnGuessed ? [[id, forms]] : [])))
  return timetable.turns.filter(
    ({ from, to }) => guessed.get(sourceIds.get(from) ?? from) !== (sourceIds.get(to) ?? to),
  )
}

/** On the days on which the plan does not list a turn of its own there. */
function plannedTurns({ trains }: Project, plan: Timetable): Turn[] {
  const byId = new Map(trains.map(train => [train.id, train]))
  const listed = groupBy(plan.turns, ({ from }) => from)
  return trains.flatMap(train => {
    const next = train.forms === undefined ? undefined : byId.get(train.forms)
    if (!next) return []
    const { station } = next.calls[0]
    const others = (listed.get(train.id) ?? []).filter(turn => turn.station === station)
    const days = others.reduce((left, turn) => daysWithout(left, turn.days ?? NO_DAYS), train.days ?? NO_DAYS)
    return { station, from: train.id, to: next.id, days, daysLater: daysToTurn(train, next) }
  })
}
