// The runs of a dated project that Accept must write anew, each as a one-day master would have it.
import type { Day } from '../../calendar/day'
import { linksIn, type TrainRun } from '../../dates/links'
import { idOf, occurrencesOf, type DatedProject } from '../../dates/occurrence'
import { unroll } from '../../dates/unroll'
import type { TrainEntry, TrainRequestEntry } from '../../file/project-file'
import { patternId } from '../../file/resolve/repeats'
import { groupBy } from '../../group-by'
import { journeysOf } from '../../model/journeys'
import type { Timetable } from '../../model/revision'
import { connectionOutcomes } from '../../rules/connections'
import { acceptedParts, isAsPlanned } from '../accept/accepted-entries'

export interface AcceptedRun extends TrainRun {
  /** None where it is cancelled, and several where it is cut. They have no ids or days of their own yet. */
  parts: TrainEntry[]
  /** Where its stock goes on as another run, whose id is `to`. */
  turns: { station: string; to: string }[]
}

export interface AcceptedRuns {
  runs: AcceptedRun[]
  /** By `connectionKey`. */
  broken: Set<string>
}

export const connectionKey = (station: string, from: string, to: string): string => JSON.stringify([station, from, to])

export function acceptedRuns(
  project: DatedProject,
  plan: Timetable,
  sources: ReadonlyMap<string, TrainEntry | TrainRequestEntry>,
): AcceptedRuns {
  const touched = touchedRuns(project, plan)
  const accepted: AcceptedRuns = { runs: [], broken: new Set() }
  const concerned = new Set(
    touched.flatMap(run => [run, ...linksIn(project).partnersOf(run)]).map(({ thing }) => thing),
  )
  const excerpt = { ...project, trains: project.trains.filter(train => concerned.has(train)) }

  for (const [day, runs] of groupBy(touched, (run): Day => run.day)) {
    const { project: plain, timetable = plan } = unroll(excerpt, { from: day, until: day + 1 }, plan)
    const journeys = new Map(journeysOf(plain, timetable).map(journey => [journey.train.id, journey]))
    const turns = groupBy(timetable.turns, turn => turn.from)
    for (const run of runs) {
      const [journey, source] = [journeys.get(idOf(run)), sources.get(patternId(run.thing.id, sources))]
      if (!journey || !source) continue
      accepted.runs.push({ ...run, parts: acceptedParts(plain, journey, source), turns: turns.get(idOf(run)) ?? [] })
    }
    for (const { state, connection } of connectionOutcomes(plain, [...journeys.values()])) {
      const { station, from, to } = connection
      if (state === 'missed' || state === 'lost') accepted.broken.add(connectionKey(station, from, to))
    }
  }
  return accepted
}

/** Those that the plan changes, and all whose stock goes on to one of them: `forms` can name only one train. */
function touchedRuns(project: DatedProject, plan: Timetable): TrainRun[] {
  const links = linksIn(project)
  const changed = plan.trains.filter(entry => {
    const thing = links.trains.get(entry.id)
    const [journey] =
      thing && !('departure' in thing) ? journeysOf({ ...project, trains: [thing] }, { trains: [entry] }) : []
    return !journey || !isAsPlanned(project, journey)
  })
  const touched = new Map<string, TrainRun>()
  for (const entry of [...changed, ...plan.turns.map(({ from, days }) => ({ id: from, days }))]) {
    const thing = links.trains.get(entry.id)
    if (thing) for (const { day } of occurrencesOf(entry)) touched.set(idOf({ thing, day }), { thing, day })
  }
  for (const run of touched.values()) {
    for (const former of links.turnsOf(run)) if (former.thing.forms === run.thing.id) touched.set(idOf(former), former)
  }
  return [...touched.values()]
}
