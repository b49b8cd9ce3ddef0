// Every view and dialog of the window. All but the first of each pane are loaded when they are first shown.
import { defineAsyncComponent, type Component } from 'vue'
import DiagramView from '../diagram/DiagramView.vue'
import OccupancyView from '../occupancy/OccupancyView.vue'
import RequestsView from '../requests/RequestsView.vue'
import { useAnalysisStore } from '../stores/analysis'
import { useSolveStore } from '../stores/solve'

export type PaneId = 'side' | 'main' | 'bottom'

export interface View {
  id: string
  title: string
  pane: PaneId
  /** It fills the pane, and is kept alive while another tab is shown. */
  component: Component
  /** A count beside the title. */
  badge?: () => number
}

function view(pane: PaneId, id: string, title: string, load: () => Promise<Component>, badge?: View['badge']): View {
  return { id, title, pane, component: defineAsyncComponent(load), badge }
}

function changedTrains(): number {
  const { trains = [], cancellations = [] } = useAnalysisStore().review?.changes ?? {}
  return new Set([...trains, ...cancellations].map(({ train }) => train)).size
}

const unplacedRequests = (): number => useSolveStore().plan?.unplaced.length ?? 0
const masterConflicts = (): number => useAnalysisStore().conflicts.length

/** In the order of their tabs. */
export const VIEWS: View[] = [
  { pane: 'side', id: 'requests', title: 'Requests', component: RequestsView },
  view('side', 'policy', 'Policy', () => import('../policy/PolicyView.vue')),

  { pane: 'main', id: 'diagram', title: 'Diagram', component: DiagramView },

  view('main', 'edit', 'Edit', () => import('../editing/EditView.vue')),

  { pane: 'bottom', id: 'occupancy', title: 'Occupancy', component: OccupancyView },

  view('bottom', 'timetable', 'Timetable', () => import('../timetable/TimetableView.vue')),
  view('bottom', 'changes', 'Changes', () => import('../changes/ChangesView.vue'), changedTrains),
  view('bottom', 'conflicts', 'Master conflicts', () => import('../changes/ConflictsView.vue'), masterConflicts),

  view('bottom', 'options', 'Options', () => import('../advice/OptionsView.vue'), unplacedRequests),

  view('bottom', 'robustness', 'Robustness', () => import('../robustness/RobustnessView.vue')),
  view('bottom', 'sensitivity', 'Sensitivity', () => import('../robustness/SensitivityView.vue')),
  view('bottom', 'live', 'Live', () => import('../live/LiveView.vue')),
]

/** A dialog draws its own modal. It is mounted while it is open, and emits `close`. */
export const DIALOGS = new Map<string, Component>([
  ['import', defineAsyncComponent(() => import('../import/ImportDialog.vue'))],
  ['export', defineAsyncComponent(() => import('../export/ExportDialog.vue'))],
])
