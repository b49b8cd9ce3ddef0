// One extra train is placed among the trains near it first, on the calling thread: setting up a whole network and a
// worker takes longer than that solve. The part is a relaxation, so its optimum is the project's if the rules accept it
// beside the master's other trains. If not, the part grows. What is still open after a little work goes to the whole.
import { mergeStatistics, now, WORK_A_SECOND, type Statistics } from '../../../engine'
import type { Project } from '../../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../../railway/model/revision'
import { mergeWarnings } from '../../../railway/model/warning'
import { judgeAmongAll } from './among-all'
import { nearbyTraffic } from './nearby-traffic'
import { callsOf } from '../call-count'
import { scheduleInPlace } from '../schedule-in-place'
import { boundOf, scoreOf } from '../score'
import type { SolveSettings } from '../solve-settings'
import { workOf, type Scheduled } from '../solve-statistics'
import { verdictOn } from '../verdict'

const MOST_ROUNDS = 3
/** The calling thread is blocked for no more than this work, and this share of a work limit. */
const MOST_WORK = 0.5 * WORK_A_SECOND
const SHARE_OF_LIMIT = 0.5
/** Most are proven with little more work than this, and to judge a plan on the way would only hold them up. */
const GLIMPSE_WORK = 0.1 * WORK_A_SECOND
/** A smaller project is set up in no time, and a part with more of the calls saves too little. */
const FEW_CALLS = 1000
const MOST_OF_CALLS = 0.9

/** What the nearby trains have shown of the whole project. */
export interface NearbyOutcome extends Scheduled {
  /** Whether it is proven, or the time is up. */
  isFinal: boolean
  /** The settings, less the work that was done. */
  left: SolveSettings
}

function suits(project: Project, { options }: SolveSettings): boolean {
  if (options.solver === 'milp' || options.zones || project.extraTrains.length !== 1) return false
  const hasOtherTrouble = project.delays.length > 0 || project.closures.some(({ kind }) => kind !== 'accepted')
  return !hasOtherTrouble && callsOf(project) > FEW_CALLS
}

/** Undefined if the project is not of this kind. If it takes a while, `onPlan` hears of a first plan. */
export function solveNearby(
  project: Project,
  settings: SolveSettings,
  start?: Timetable,
  onPlan?: (revision: Revision) => void,
): NearbyOutcome | undefined {
  if (!suits(project, settings)) return undefined
  const { limits } = settings
  const { deadline } = limits
  const mostWork = Math.min(MOST_WORK, SHARE_OF_LIMIT * limits.work)
  const inTheWay = new Set<string>()
  let statistics = mergeStatistics()
  let revision: Revision | undefined
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const part = nearbyTraffic(project, round > 0, inTheWay)
    const work = mostWork - workOf(statistics)
    if (callsOf(part) > MOST_OF_CALLS * callsOf(project) || work <= 0 || now() >= deadline) break
    const amongAll = judgeAmongAll(project, part)
    const keep = (found: Revision): Revision => (revision = revision ? bestOf(project, revision, found) : found)
    const show = (seen: Revision): void => {
      const best = keep(amongAll(seen).found)
      if (hasPlan(best)) onPlan?.(best)
    }
    const glimpse = onPlan && round === 0 ? { work: GLIMPSE_WORK, show } : undefined
    const solved = scheduleInPlace(part, { ...settings, limits: { deadline, work } }, start, undefined, glimpse)
    const { found, faulty } = amongAll(solved.revision)
    revision = keep(found)
    const isAsCheap = found.cost === solved.revision.cost
    statistics = mergeStatistics(statistics, isAsCheap ? solved.statistics : withoutPlans(solved.statistics))
    if (faulty.length === 0 || solved.revision.status !== 'optimal') break
    for (const train of faulty) inTheWay.add(train)
  }
  if (!revision) return undefined
  const left = { ...settings, limits: { ...limits, work: limits.work - workOf(statistics) } }
  return { revision, statistics, isFinal: isProven(revision) || now() >= deadline, left }
}

/** The better plan and the better bound, of the nearby trains and of the solve that followed. */
export function afterNearby(project: Project, nearby: NearbyOutcome | undefined, later: Scheduled): Scheduled {
  if (!nearby) return later
  return {
    revision: bestOf(project, nearby.revision, later.revision),
    statistics: mergeStatistics(nearby.statistics, later.statistics),
  }
}

function bestOf(project: Project, earlier: Revision, later: Revision): Revision {
  const warnings = mergeWarnings(earlier.warnings, later.warnings)
  const best = scoreOf(earlier) < scoreOf(later) ? earlier : later
  // A solver that has gone wrong has withdrawn its bound, and the other's rests on the same model.
  const bound = warnings ? 0 : Math.max(boundOf(earlier), boundOf(later))
  if (best === later && boundOf(later) >= bound) return { ...later, warnings }
  return verdictOn(project, hasPlan(best) ? { timetable: best, cost: best.cost ?? 0 } : undefined, bound, warnings)
}

const isProven = ({ status }: Revision): boolean => status === 'optimal' || status === 'infeasible'

const withoutPlans = (statistics: Statistics): Statistics => ({ ...statistics, plans: [] })
