// The runs that a plan must see to, though no closure or extra train comes near them.
import { countDays, NO_DAYS } from '../calendar/day-set'
import { LIMITS } from '../file/limits'
import { InputError } from '../input-error'
import { knownTrack } from '../model/journeys'
import type { Project, Train } from '../model/project'
import { isExtraTrain, linksIn, type TrainRun } from './links'
import { happensOn, idOf, occurrencesOf } from './occurrence'
import { movedSpan } from './spans'
import { trafficOf } from './traffic'

/** Whether the master leaves a track to be allocated, or to be paid for. */
function lacksTrack({ stations, sections }: Project, { calls }: Train): boolean {
  return calls.some(({ station, track, run }) => {
    if (knownTrack(track, stations.get(station)) === undefined) return true
    if (!run || run.line !== undefined) return false
    const tracks = sections.get(run.section)?.tracks ?? []
    return tracks.length > 1 || (tracks[0].normal ?? run.direction) !== run.direction
  })
}

/** By id: those that lack a track, are delayed or pinned, or meet a restriction that is asked for. */
export function unsettledRuns(project: Project): Map<string, TrainRun> {
  const [links, traffic] = [linksIn(project), trafficOf(project)]
  const trackless = project.trains.filter(train => lacksTrack(project, train))
  refuseTooMany(trackless)
  const named = [...project.delays, ...project.pins].flatMap(request => {
    const thing = links.trains.get(request.train)
    if (!thing || isExtraTrain(thing)) return []
    return occurrencesOf(request).flatMap(({ day }) => (happensOn(thing, day) ? [{ thing, day }] : []))
  })
  const slowed = project.restrictions.flatMap(restriction => {
    if (restriction.isAccepted) return []
    const station = project.sections.get(restriction.section)?.from ?? ''
    const presences = occurrencesOf(restriction).map(({ day }) => ({
      station,
      ...movedSpan(restriction, traffic.startOf(day)),
    }))
    const runs = [...traffic.near(presences, 0).values()]
    return runs.filter(({ thing }) => thing.calls.some(({ run }) => run?.section === restriction.section))
  })
  return new Map([...trackless.flatMap(occurrencesOf), ...named, ...slowed].map(run => [idOf(run), run]))
}

function refuseTooMany(trackless: Train[]): void {
  const calls = trackless.reduce((sum, train) => sum + countDays(train.days ?? NO_DAYS) * train.calls.length, 0)
  if (calls <= LIMITS.calls) return
  const [found, most] = [calls, LIMITS.calls].map(number => number.toLocaleString('en'))
  throw InputError.at(
    `train ${trackless[0].id}`,
    `states no track somewhere, so a plan must allocate one on each of its days. Such trains make ${found} calls in the period, and the limit is ${most}. State their tracks, or shorten the period`,
  )
}
