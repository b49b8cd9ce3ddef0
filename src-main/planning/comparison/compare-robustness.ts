// The robustness study, run on several plans with the same delays.
import { formatClock, type Time } from '../../railway/calendar/time'
import {
  candidateOf,
  keptCandidates,
  type Candidate,
  type ComparedPlan,
  type PlanRobustness,
} from '../../railway/comparison/comparison'
import type { NamedPlan } from '../../railway/comparison/kept-variants'
import { operatingDay } from '../../railway/dates/operating-day'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import { acceptRevision } from '../../railway/revision/accept/accept'
import { DEFAULT_SHARE } from '../operations/robustness/draws'
import { simulate } from '../operations/robustness/simulate'

export const DEFAULT_RUNS = 20

export interface RobustnessQuestion {
  date?: string
  from: Time
  until: Time
  runs?: number
  seed?: number
  signal?: AbortSignal
}

/** Delays are drawn on the master, which the plans share. A study that lacks runs gives no figures. */
export async function withRobustness(
  candidates: readonly Candidate[],
  { date, runs = DEFAULT_RUNS, seed = 1, ...question }: RobustnessQuestion,
): Promise<ComparedPlan[]> {
  const options = { ...question, runs, seed, share: DEFAULT_SHARE, distribution: 'weibull', control: false } as const
  const studied: ComparedPlan[] = []
  for (const { plan, compared } of candidates) {
    if (!plan || !compared.measures) {
      studied.push(compared)
      continue
    }
    const revised = resolveProject(acceptRevision(plan.file, plan.revision))
    const [master, revision] = [plan.project, revised].map(each => operatingDay(each, date, question.until))
    const report = await simulate(master, options, revision)
    const figures = report.incomplete ? undefined : report.revision?.firstCome
    const robustness = figures && { punctuality: figures.punctuality, secondaryDelay: figures.secondaryDelay }
    studied.push({ ...compared, measures: { ...compared.measures, robustness } })
  }
  return studied
}

/** What the notice's page of variants says of robustness: of its own plan, and then of the kept ones. */
export async function studyForNotice(
  plan: Omit<NamedPlan, 'name'>,
  question: RobustnessQuestion,
): Promise<{ hours: string; plans: (PlanRobustness | undefined)[] }> {
  const studied = await withRobustness([candidateOf({ ...plan, name: '' }), ...keptCandidates(plan.file)], question)
  const { date, from, until } = question
  return {
    hours: `from ${formatClock(from)} to ${formatClock(until)}${date === undefined ? '' : ` on ${date}`}`,
    plans: studied.map(({ measures }) => measures?.robustness),
  }
}
