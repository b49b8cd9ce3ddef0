import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { HOUR, type Time } from '../../src-main/railway/calendar/time'
import type { ClosesEntry, RequestEntry } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import type { Place } from '../../src-main/railway/rules/fault'
import { useLayoutStore } from './layout'
import { useProjectStore } from './project'
import { useSolveStore } from './solve'

export type { Place }

export interface TimeRange {
  from: Time
  until: Time
}

/** Something to point at on the pictures. */
export interface Highlight extends TimeRange {
  place: Place
  train?: string
  label?: string
}

/** Values to colour runs by, from 0 to `max`. */
export interface Heat {
  label: string
  max: number
  /** For each train, a value for the run that starts at each of its calls. */
  runs: Map<string, readonly (number | undefined)[]>
}

/** What the diagram is asked to bring into sight, changing its corridor if it must. */
export interface Focus {
  train?: string
  place?: Place
  time?: Time
}

/** A timetable, and the project that it answers. */
export interface Shown {
  project: Project
  timetable: Timetable
}

/** A closure drawn on a picture. A blockade takes the first section of `closes`. */
export interface DrawnClosure extends TimeRange {
  type: 'maintenance' | 'blockade'
  closes: ClosesEntry
}

/** What the request form starts from. */
export type FormSeed =
  | { kind: 'blank'; type: RequestEntry['type'] }
  | { kind: 'edit'; id: string }
  | { kind: 'copy'; train: string }
  | { kind: 'drawn'; closure: DrawnClosure }

/** What the diagram, the occupancy and the tables share. Replace a value whole: none is deeply reactive. */
export const useViewStore = defineStore('view', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()

  const selectedTrain = ref<string>()
  const selectedPlace = shallowRef<Place>()
  const timeRange = shallowRef<TimeRange>({ from: 6 * HOUR, until: 9 * HOUR })
  /** Station ids in the order drawn. Empty until the diagram has chosen. */
  const corridor = shallowRef<string[]>([])
  const mode = ref<'master' | 'revision' | 'both'>('both')
  /** Drawn in place of the revision: an option, or the live plan. */
  const preview = shallowRef<Timetable>()
  /** What the preview answers, where that is not the open project. */
  const previewProject = shallowRef<Project>()
  const highlights = shallowRef<Highlight[]>([])
  /** The request in the open form. */
  const sketch = shallowRef<Highlight[]>([])
  const heat = shallowRef<Heat>()
  const now = ref<Time>()
  const focus = shallowRef<Focus>()
  /** The request that is marked in the list, which the options and refusals are about. */
  const selectedRequest = ref<string>()
  const form = shallowRef<FormSeed>()

  /** The revised timetable to draw, if any. A stale revision comes with the project as it was when solved. */
  const revised = computed((): Shown | undefined => {
    if (preview.value) return { project: previewProject.value ?? projectStore.project, timetable: preview.value }
    return solve.plan && solve.basis && { project: solve.basis, timetable: solve.plan }
  })

  /** Selects a train or a place, and asks the diagram to show it. */
  function reveal(target: Focus): void {
    if (target.train !== undefined) selectedTrain.value = target.train
    if (target.place) selectedPlace.value = target.place
    if (target.time !== undefined) bringIntoRange(target.time)
    focus.value = { ...target }
  }

  function bringIntoRange(time: Time): void {
    const { from, until } = timeRange.value
    if (time >= from && time <= until) return
    const start = Math.max(0, Math.round(time - (until - from) / 2))
    timeRange.value = { from: start, until: start + until - from }
  }

  function openForm(seed: FormSeed): void {
    form.value = seed
    useLayoutStore().show('requests')
  }

  const openDrawnClosure = (closure: DrawnClosure): void => openForm({ kind: 'drawn', closure })
  const copyTrainAsRequest = (train: string): void => openForm({ kind: 'copy', train })

  watch(
    () => projectStore.opened,
    () => {
      selectedTrain.value = selectedPlace.value = focus.value = undefined
      preview.value = previewProject.value = heat.value = now.value = undefined
      selectedRequest.value = form.value = undefined
      corridor.value = []
      highlights.value = []
    },
    { flush: 'sync' },
  )

  return {
    selectedTrain,
    selectedPlace,
    timeRange,
    corridor,
    mode,
    preview,
    previewProject,
    highlights,
    sketch,
    heat,
    now,
    focus,
    revised,
    selectedRequest,
    form,
    reveal,
    openForm,
    openDrawnClosure,
    copyTrainAsRequest,
  }
})
