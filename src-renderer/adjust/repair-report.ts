// What the window says of a repair.
import { planDifference } from '../../src-main/railway/adjust/plan-difference'
import { formatDuration } from '../../src-main/railway/calendar/time'
import { nameIn } from '../../src-main/railway/model/names'
import { PINS_WARNING } from '../../src-main/railway/model/pins'
import type { Project } from '../../src-main/railway/model/project'
import { unplacedCount, type Revision } from '../../src-main/railway/model/revision'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { NOTHING_LISTED } from '../../src-main/railway/rules/dated/check-dated'
import { countOf, formatNumber } from '../common/words'

export interface RepairReport {
  headline: string
  lines: string[]
  failed?: boolean
}

const MOST_NAMES = 5

/** Without a plan `before`, it is measured against the master. */
export function repairReport(
  project: Project,
  before: Revision | undefined,
  after: Revision,
  { isLocal, far }: { isLocal: boolean; far?: string[] },
): RepairReport {
  const former = before ?? (project.period ? NOTHING_LISTED : sharedMaster(project))
  const { trains, lateness } = planDifference(project, former, after)
  const listed = (ids: string[]): string => {
    const names = [...new Set(ids.map(id => nameIn(project, id)))]
    return names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? '…' : '')
  }
  const cost = Math.round((after.cost ?? 0) - (before?.cost ?? 0))
  const dropped = unplacedCount(after) - unplacedCount(former)
  const lines = [
    lateness !== 0 && `${formatDuration(Math.abs(lateness))} ${lateness > 0 ? 'more' : 'less'} delay at destinations.`,
    cost === 0 ? 'The cost is the same.' : `Cost ${cost > 0 ? '+' : '−'}${formatNumber(Math.abs(cost))}.`,
    dropped > 0 && `${countOf(dropped, 'more request')} not placed: see Options.`,
    !isLocal && 'The whole plan was solved again for this.',
    !far && 'Trains far from the edit may have changed too.',
    !!far?.length && `Far from the edit, these changed too, and could not be put back: ${listed(far)}.`,
    !isLocal && after.status !== 'optimal' && 'That search was short, so Solve may find much better.',
    isLocal && after.status !== 'optimal' && 'Far trains were left alone, so Solve may find better.',
  ]
  return {
    headline:
      trains.length === 0 ? 'No train changed' : `${countOf(trains.length, 'train')} changed: ${listed(trains)}`,
    lines: lines.filter(line => line !== false),
  }
}

export function failureReport({ status, warnings = [] }: Revision): RepairReport {
  const causes = warnings.filter(({ kind }) => kind === PINS_WARNING).map(({ message }) => message)
  const advice = 'The plan shown is the one from before.'
  if (status !== 'infeasible')
    return { headline: 'No repair found in the time', lines: ['One may still exist: try Solve.', advice], failed: true }
  const lines = causes.length > 0 ? causes : ['The policy cannot absorb the delays or closures.']
  return { headline: 'Not possible', lines: [...lines, advice], failed: true }
}
