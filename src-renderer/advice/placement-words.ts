import { nameIn } from '../../src-main/railway/model/names'
import type { Project } from '../../src-main/railway/model/project'
import { countOf, formatShift } from '../common/words'
import type { Placement } from './advice-store'

/** `3 trains: 101 +4 min, 103 +30 s, 207 other track` */
export function disturbanceWords(project: Project, { disturbed }: Placement): string {
  const trains = disturbed.map(({ train, maxDelay, retracked, diverted, cancelled }) => {
    const effects = [cancelled && 'cut short', diverted && 'diverted', maxDelay > 0 && formatShift(maxDelay)]
    return `${nameIn(project, train)} ${effects.filter(Boolean).join(' ') || (retracked ? 'other track' : 'earlier')}`
  })
  return trains.length === 0 ? 'None' : `${countOf(trains.length, 'train')}: ${trains.join(', ')}`
}
