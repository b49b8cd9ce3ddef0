import { qualityInWords } from '../../src-main/railway/comparison/plan-figures'
import { PINS_WARNING } from '../../src-main/railway/model/pins'
import { hasPlan, unplacedCount, type Revision } from '../../src-main/railway/model/revision'
import { countOf, formatNumber } from '../common/words'

export interface StatusLine {
  headline: string
  detail: string
  tone?: 'success' | 'warning' | 'danger'
}

export function figuresOf(
  { cost, bound, seconds }: Pick<Revision, 'cost' | 'bound' | 'seconds'>,
  hasSettled = false,
): string {
  const figures = [
    cost !== undefined && `Cost ${formatNumber(cost)}`,
    !!cost && !!bound && bound < cost && qualityInWords({ cost, bound }),
    seconds !== undefined && `${hasSettled ? 'settled in ' : ''}${seconds.toFixed(1)} s`,
  ]
  return figures.filter(Boolean).join(' · ')
}

/** Only what is proven is called optimal or impossible. */
export function statusOf(revision: Revision, stale: boolean, hasSettled = false): StatusLine {
  if (stale) return { headline: 'Stale result', detail: 'The project has changed. Solve again.', tone: 'warning' }
  if (revision.status === 'infeasible') {
    return {
      headline: 'No plan is possible',
      detail:
        revision.warnings?.find(({ kind }) => kind === PINS_WARNING)?.message ??
        'The policy cannot absorb the delays or closures.',
      tone: 'danger',
    }
  }
  if (!hasPlan(revision)) {
    if (revision.warnings) return { headline: 'No plan found', detail: 'One may still exist.', tone: 'warning' }
    return { headline: 'No plan found in the time', detail: 'One may still exist. Allow more time.', tone: 'warning' }
  }
  const optimal = revision.status === 'optimal'
  const quality = optimal ? 'Optimal' : 'Valid, not proven optimal'
  const detail = figuresOf(revision, hasSettled)
  const unplaced = unplacedCount(revision)
  if (unplaced > 0)
    return {
      headline: `${quality} · ${countOf(unplaced, revision.dated ? 'day' : 'request')} not placed`,
      detail,
      tone: 'warning',
    }
  return { headline: quality, detail, tone: optimal ? 'success' : undefined }
}
