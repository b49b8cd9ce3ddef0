import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ShownStretch } from '../../src-main/pictures/content/subject'
import type { Day } from '../../src-main/railway/calendar/day'
import type { DaySet } from '../../src-main/railway/calendar/day-set'
import { dayAt } from '../../src-main/railway/calendar/day-start'
import type { Time } from '../../src-main/railway/calendar/time'
import type { NamedPlan } from '../../src-main/railway/comparison/kept-variants'
import { happensOn } from '../../src-main/railway/dates/occurrence'
import type { ClosesEntry, RequestEntry } from '../../src-main/railway/file/project-file'
import type { Guess } from '../../src-main/railway/model/guesses'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import type { Place } from '../../src-main/railway/rules/fault'
import { planOnDay, type Shown } from '../days/on-day'
import { useDayStore } from './day'
import { useLayoutStore } from './layout'
import { useProjectStore } from './project'
import { useSolveStore } from './solve'

export type { Place, Shown }

export interface TimeRange {
  from: Time
  until: Time
}

/** Something to point at on the pictures. */
export interface Highlight extends TimeRange {
  place: Place
  train?: string
  label?: string
  /** It marks where a plan rests on this. */
  guess?: Guess
  /** In a dated project: it is on each of these days, and its times count from theirs. */
  days?: DaySet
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
  /** The day to go to. With it, `train` is an id of the project file and `time` counts from that day. */
  day?: Day
  train?: string
  place?: Place
  time?: Time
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
  const shown = useDayStore()

  /** As the day store has it: in a dated project, one run. */
  const selectedTrain = ref<string>()
  const selectedPlace = shallowRef<Place>()
  /** Station ids in the order drawn. Empty until the diagram has chosen. */
  const corridor = shallowRef<string[]>([])
  const mode = ref<'master' | 'revision' | 'both'>('both')
  /** Drawn in place of the revision: an option, or the live plan. */
  const preview = shallowRef<Timetable>()
  /** What the preview answers, where that is not the open project. It is plain, and shown only on its own day. */
  const previewProject = shallowRef<Project>()
  /** A variant whose revision has been made the preview, and another to draw beneath it in place of the master. */
  const variant = shallowRef<NamedPlan & { against?: NamedPlan }>()
  const shownVariant = computed(() => (preview.value === variant.value?.revision ? variant.value : undefined))
  const room = shallowRef<ShownStretch[]>()
  const highlights = shallowRef<Highlight[]>([])
  /** The request in the open form. */
  const sketch = shallowRef<Highlight[]>([])
  const heat = shallowRef<Heat>()
  const now = ref<Time>()
  const focus = shallowRef<Focus>()
  /** The request that is marked in the list, which the options and refusals are about. */
  const selectedRequest = ref<string>()
  const form = shallowRef<FormSeed>()

  /** The hours in sight, from the start of the day shown. To set them to begin on another day is to go to that day. */
  const timeRange = computed({
    get: (): TimeRange => shown.hours,
    set({ from, until }: TimeRange) {
      const { day, period } = shown
      // The live plan has one day's times, so it stays on that day.
      const isHeld = day === undefined || !period || previewProject.value?.origin === day
      const next = isHeld
        ? undefined
        : Math.min(period.until, Math.max(period.from, dayAt(day, from, projectStore.project.timezone)))
      const start = Math.max(0, from - (next === undefined ? 0 : shown.startOf(next)))
      if (next !== undefined) shown.show(next)
      shown.hours = { from: start, until: start + until - from }
    },
  })

  /** The revised timetable of the day shown, if any. A stale revision comes with the project as it was when solved. */
  const revised = computed((): Shown | undefined => {
    if (shownVariant.value) return planOnDay(shownVariant.value.project, shown.inSight, shownVariant.value.revision)
    const own = previewProject.value
    if (preview.value && own && own.origin === shown.day) return { project: own, timetable: preview.value }
    if (preview.value && !own) return planOnDay(projectStore.project, shown.inSight, preview.value)
    return solve.plan && solve.basis && planOnDay(solve.basis, shown.inSight, solve.plan)
  })

  /** Selects a train or a place, and asks the diagram to show it. */
  function reveal(target: Focus): void {
    const { day, place, time } = target
    if (day !== undefined) shown.show(day)
    const train = target.train !== undefined && day !== undefined ? shown.runOf(target.train, day) : target.train
    if (train !== undefined) selectedTrain.value = train
    if (place) selectedPlace.value = place
    if (time !== undefined) bringIntoRange(time)
    focus.value = { train, place, time }
  }

  function bringIntoRange(time: Time): void {
    const { from, until } = timeRange.value
    if (time >= from && time <= until) return
    const start = Math.round(time - (until - from) / 2)
    timeRange.value = { from: start, until: start + until - from }
  }

  /** Goes to another day, at the same hours. The selection moves to that day's run of its train, if there is one. */
  function showDay(day: Day): void {
    shown.show(day)
    const source = selectedTrain.value && shown.sourceOf(selectedTrain.value)
    const { trains, extraTrains } = projectStore.project
    const train = [...trains, ...extraTrains].find(({ id }) => id === source)
    selectedTrain.value = train && happensOn(train, day) ? shown.runOf(train.id) : undefined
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
    variant,
    shownVariant,
    room,
    highlights,
    sketch,
    heat,
    now,
    focus,
    revised,
    selectedRequest,
    form,
    reveal,
    showDay,
    openForm,
    openDrawnClosure,
    copyTrainAsRequest,
  }
})
