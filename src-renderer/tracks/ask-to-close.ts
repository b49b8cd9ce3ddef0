import { HOUR } from '../../src-main/railway/calendar/time'
import type { ClosesEntry } from '../../src-main/railway/file/project-file'
import { useViewStore } from '../stores/view'

/** Opens the form for maintenance there. It starts with the hour in the middle of the diagram. */
export function askToClose(closes: ClosesEntry): void {
  const view = useViewStore()
  const from = Math.floor((view.timeRange.from + view.timeRange.until) / 2 / HOUR) * HOUR
  view.openDrawnClosure({ type: 'maintenance', closes, from, until: from + HOUR })
}
