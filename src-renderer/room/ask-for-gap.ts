import type { ShownGap } from '../../src-main/pictures/content/subject'
import { useViewStore } from '../stores/view'

/** Opens the request form on maintenance that fills a gap of the day shown. */
export function askForGap({ sections, track, from, until }: ShownGap): void {
  const closes = sections.map(section => (track === undefined ? { section } : { section, track }))
  useViewStore().openDrawnClosure({ type: 'maintenance', closes, from, until })
}
