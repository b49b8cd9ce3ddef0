// Every view and dialog of the window. All but the first of each pane are loaded when they are first shown.
import { defineAsyncComponent, type Component } from 'vue'
import DiagramView from '../diagram/DiagramView.vue'
import OccupancyView from '../occupancy/OccupancyView.vue'
import RequestsView from '../requests/RequestsView.vue'
import { useAnalysisStore } from '../stores/analysis'
import type { ViewId } from '../stores/panes'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'

export interface View {
  title: string
  /** It fills the pane, and is kept alive while another tab is shown. */
  component: Component
  /** A count beside the title. */
  badge?: () => number
}

function lazyView(title: string, load: () => Promise<Component>, badge?: View['badge']): View {
  return { title, component: defineAsyncComponent(load), badge }
}

function changedTrains(): number {
  const { trains = [], cancellations = [] } = useAnalysisStore().review?.changes ?? {}
  return new Set([...trains, ...cancellations].map(({ train }) => train)).size
}

const unplacedRequests = (): number => new Set(useSolveStore().plan?.unplaced.map(({ id }) => id)).size
const keptVariants = (): number => useProjectStore().file.variants?.length ?? 0
const masterConflicts = (): number => useAnalysisStore().conflicts.length

/** `PANE_VIEWS` says where each is shown. */
export const VIEWS: Record<ViewId, View> = {
  requests: { title: 'Requests', component: RequestsView },
  policy: lazyView('Policy', () => import('../policy/PolicyView.vue')),
  diagram: { title: 'Diagram', component: DiagramView },
  overview: lazyView('Overview', () => import('../overview/OverviewView.vue')),
  map: lazyView('Map', () => import('../map/MapView.vue')),
  tracks: lazyView('Tracks', () => import('../tracks/TracksView.vue')),
  edit: lazyView('Edit', () => import('../editing/EditView.vue')),
  occupancy: { title: 'Occupancy', component: OccupancyView },
  timetable: lazyView('Timetable', () => import('../timetable/TimetableView.vue')),
  changes: lazyView('Changes', () => import('../changes/ChangesView.vue'), changedTrains),
  conflicts: lazyView('Master conflicts', () => import('../changes/ConflictsView.vue'), masterConflicts),
  options: lazyView('Options', () => import('../advice/OptionsView.vue'), unplacedRequests),
  variants: lazyView('Variants', () => import('../variants/VariantsView.vue'), keptVariants),
  room: lazyView('Room', () => import('../room/RoomView.vue')),
  robustness: lazyView('Robustness', () => import('../robustness/RobustnessView.vue')),
  sensitivity: lazyView('Sensitivity', () => import('../robustness/SensitivityView.vue')),
  live: lazyView('Live', () => import('../live/LiveView.vue')),
}

/** A dialog draws its own modal. It is mounted while it is open, and emits `close`. */
export const DIALOGS = new Map<string, Component>([
  ['import', defineAsyncComponent(() => import('../import/ImportDialog.vue'))],
  ['period', defineAsyncComponent(() => import('../editing/NewPeriod.vue'))],
  ['export', defineAsyncComponent(() => import('../export/ExportDialog.vue'))],
])
