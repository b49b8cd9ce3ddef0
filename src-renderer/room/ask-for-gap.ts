import type { Gap } from '../../src-main/railway/capacity/gaps'
import { useViewStore } from '../stores/view'

/** Opens the request form on maintenance that fills a gap of the day shown. */
export function askForGap({ sections, track, from, until }: Gap): void {
  const closes = sections.map(section => (track === undefined ? { section } : { section, track }))
  useViewStore().openDrawnClosure({ type: 'maintenance', closes, from, until })
}
