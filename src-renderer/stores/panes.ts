/** The views of each pane, in the order of their tabs. */
export const PANE_VIEWS = {
  side: ['requests', 'policy'],
  main: ['diagram', 'overview', 'map', 'tracks', 'edit'],
  bottom: [
    'occupancy',
    'timetable',
    'changes',
    'conflicts',
    'options',
    'variants',
    'room',
    'robustness',
    'sensitivity',
    'live',
  ],
} as const

export type PaneId = keyof typeof PANE_VIEWS
export type ViewId = (typeof PANE_VIEWS)[PaneId][number]

export function paneOf(view: ViewId): PaneId {
  const holds = (pane: PaneId): boolean => PANE_VIEWS[pane].some(id => id === view)
  return holds('side') ? 'side' : holds('main') ? 'main' : 'bottom'
}
