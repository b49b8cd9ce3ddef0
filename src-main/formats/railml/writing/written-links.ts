// The turns and connections of a plan, between the trains of a railML export and on their own days.
import type { Day } from '../../../railway/calendar/day'
import {
  daySetOf,
  daysInBoth,
  daysWithout,
  hasNoDays,
  NO_DAYS,
  shiftedDays,
  type DaySet,
} from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import { daysToConnect } from '../../../railway/dates/links'
import { isDated } from '../../../railway/dates/occurrence'
import { groupBy } from '../../../railway/group-by'
import { connectedCalls } from '../../../railway/model/connections'
import { masterTimetable } from '../../../railway/model/events'
import { journeysOf } from '../../../railway/model/journeys'
import type { Connection, OnDays, Project } from '../../../railway/model/project'
import type { Timetable, Turn } from '../../../railway/model/revision'
import { brokenConnections, type BrokenConnection } from '../../../railway/revision/broken-connections'
import { withoutUnchanged } from '../../../railway/revision/changed-trains'
import { datedChangesOf } from '../../../railway/revision/dated-changes'
import { leastBy } from '../../collections'
import { statedTurns, type Variants } from '../../exporting/variants'
import type { WrittenCall, WrittenPart, WrittenTrain } from './written-trains'

export interface LinkEnd {
  train: WrittenTrain
  part: WrittenPart
  call: WrittenCall
  days: DaySet
}

export interface WrittenLink {
  from: LinkEnd
  to: LinkEnd
}

export type WrittenConnection = WrittenLink & { connection: Connection }

/** `date` is that of a one-day project. Guesses are left out, and so is a connection on the days when it is broken. */
export function writtenLinks(
  { project, plan, variants }: { project: Project; plan: Timetable; variants: Variants },
  trains: WrittenTrain[],
  date: Day,
): { turns: WrittenLink[]; connections: WrittenConnection[] } {
  const standIns = groupBy(
    trains.flatMap(train => train.standsFor.map(own => ({ ...own, train }))),
    ({ id }) => variants.sourceIds.get(id) ?? id,
  )
  const onlyDay = daySetOf([date])
  const between = (
    link: Turn,
    isAt: (train: WrittenTrain, call: WrittenCall, end: 0 | -1) => boolean,
  ): WrittenLink[] => {
    const { station, days = onlyDay, daysLater = 0 } = link
    const callsOf = (train: WrittenTrain, side: 'arrival' | 'departure', own: DaySet): LinkEnd[] =>
      train.parts.flatMap(part =>
        part.calls
          .filter(call => call.station === station && !part.isCancelled && call[side] !== undefined)
          .filter(call => isAt(train, call, side === 'arrival' ? -1 : 0))
          .map(call => ({ train, part, call, days: own })),
      )
    const [arriving, leaving] = [link.from, link.to].map(id => standIns.get(variants.sourceIds.get(id) ?? id) ?? [])
    return arriving.flatMap(from =>
      leaving.flatMap(to => {
        const sets = [days, from.days ?? days, shiftedDays(to.days ?? shiftedDays(days, daysLater), -daysLater)]
        const both = sets.reduce(daysInBoth)
        if (hasNoDays(both) || from.train === to.train) return []
        const ways = callsOf(from.train, 'arrival', shiftedDays(both, from.daysLater)).flatMap(arrives =>
          callsOf(to.train, 'departure', shiftedDays(both, daysLater + to.daysLater)).map(leaves => {
            return { from: arrives, to: leaves }
          }),
        )
        const waitOf = ({ from: { call }, to: next }: WrittenLink): number =>
          (next.call.departure ?? 0) + (daysLater + to.daysLater - from.daysLater) * DAY - (call.arrival ?? 0)
        return leastBy(ways, way => (waitOf(way) < 0 ? Infinity : waitOf(way))) ?? []
      }),
    )
  }
  return {
    turns: statedTurns(project, variants).flatMap(turn =>
      between(turn, (train, call, end) => runningParts(train).at(end)?.calls.at(end) === call),
    ),
    connections: keptConnections(project, plan).flatMap(({ connection, ...link }) =>
      between(link, () => true).map(written => ({ ...written, connection })),
    ),
  }
}

export const runningParts = ({ parts }: WrittenTrain): WrittenPart[] => parts.filter(part => !part.isCancelled)

function keptConnections(project: Project, plan: Timetable): (Turn & { connection: Connection })[] {
  if (project.connections.length === 0) return []
  const keyOf = ({ station, from, to }: Connection | BrokenConnection): string => JSON.stringify([station, from, to])
  const all: (BrokenConnection & OnDays)[] = isDated(project)
    ? datedChangesOf(project, withoutUnchanged(masterTimetable(project), plan)).changes.brokenConnections
    : brokenConnections(project, journeysOf(project, plan))
  const broken = groupBy(all, keyOf)
  return connectedCalls(project).flatMap(({ connection, from, to }) => {
    const [link, breaks] = [{ ...connection, connection }, broken.get(keyOf(connection)) ?? []]
    if (connection.isGuessed) return []
    if (!project.period) return breaks.length === 0 ? link : []
    const daysLater = daysToConnect(from.train, to.train, connection.station)
    const days = breaks.reduce(
      (left, each) => daysWithout(left, shiftedDays(each.days ?? NO_DAYS, -daysLater)),
      connection.days ?? from.train.days ?? NO_DAYS,
    )
    return { ...link, days, daysLater }
  })
}
