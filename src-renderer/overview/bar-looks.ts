// How a bar of the overview looks, and what it says.
import { computed } from 'vue'
import { CLOSURE_KINDS } from '../../src-main/pictures/content/closures'
import { DARK, heatColour, LIGHT } from '../../src-main/pictures/marks/palette'
import type { Details } from '../../src-main/pictures/marks/targets'
import type { OverviewBar } from '../../src-main/pictures/overview/overview-content'
import type { Work } from '../../src-main/pictures/overview/works'
import { clockSpan, shortDate } from '../../src-main/railway/calendar/clock'
import { dayOffset } from '../../src-main/railway/calendar/day-start'
import { nameIn, withNames } from '../../src-main/railway/model/names'
import type { Cost, Project } from '../../src-main/railway/model/project'
import { countOf, formatNumber } from '../common/words'
import { isDark } from '../theme/theme'

const KINDS: Record<Work['kind'], string> = { ...CLOSURE_KINDS, restriction: 'Restriction', train: 'Extra train' }

const palette = computed(() => (isDark.value ? DARK : LIGHT))
export const costColours = computed(() => palette.value.heat)

export function lookOf({ cost, refusal, inForce }: Work, mostCost: Cost): { class?: string; background?: string } {
  if (refusal !== undefined) return { class: 'refused' }
  if (inForce) return { class: 'in-force' }
  return cost === undefined ? { class: 'asked' } : { background: heatColour(palette.value, cost / (mostCost || 1)) }
}

export function describeBar(project: Project, { work, clashes }: OverviewBar): Details {
  const { id, kind, day, from, until, settled, cost, trains = [], refusal, tracks } = work
  const { period, timezone } = project
  const start = dayOffset(period?.from ?? day, day, timezone)
  const hours = clockSpan({ origin: day, timezone }, from - start, until - start)
  const trackIds = [...new Set(tracks.map(({ track }) => track))]
  const lines = [
    settled ? hours : `Within ${hours}`,
    trackIds.length > 0 && `${trackIds.length > 1 ? 'Tracks' : 'Track'} ${trackIds.join(', ')}`,
    cost !== undefined && `Cost ${formatNumber(cost)}, ${countOf(trains.length, 'train')} changed`,
    refusal !== undefined && `Not placed. ${withNames(project, refusal)}`,
    ...clashes.map(({ text }) => `Clash: ${text}`),
  ]
  return {
    title: `${KINDS[kind]} ${nameIn(project, id)}, ${shortDate(day)}`,
    lines: lines.filter(line => line !== false),
  }
}
