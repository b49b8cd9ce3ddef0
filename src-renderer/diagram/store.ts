import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import { corridorAlong, joinsUp, routeWithin, spansOf, type AxisSpan } from '../../src-main/pictures/content/corridor'
import { defaultRoute, routeOfTrain, routeThrough } from '../../src-main/pictures/content/corridor-choice'
import { respaced } from '../../src-main/pictures/content/spacing'
import type { Emphasis, PictureSubject } from '../../src-main/pictures/content/subject'
import type { DiagramContent } from '../../src-main/pictures/diagram/diagram-content'
import { wholeDistance } from '../../src-main/pictures/diagram/draw-diagram'
import { eventfulDistance, mainStation } from '../../src-main/pictures/diagram/eventful'
import { delayShades, differingFrom, filtered } from '../../src-main/pictures/diagram/reading'
import { eventfulTime, openingTime, wholeTime } from '../../src-main/pictures/diagram/time-span'
import { keptWithin, middleOf, shifted, zoomed } from '../../src-main/pictures/marks/frame'
import { categoriesOf, DARK, LIGHT } from '../../src-main/pictures/marks/palette'
import { listDays } from '../../src-main/railway/calendar/day-set'
import { DAY, HOUR, MINUTE } from '../../src-main/railway/calendar/time'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'
import { hasPlan } from '../../src-main/railway/model/revision'
import { linksOf } from '../../src-main/railway/routes/routes'
import { nextTask } from '../common/next-task'
import { planOnDay, REACH, WIDEST, type DayInSight, type Shown } from '../days/on-day'
import { useGuessStore } from '../guesses/guess-store'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Focus, type Highlight, type Place } from '../stores/view'
import { isDark } from '../theme/theme'
import { drawsMasterAlike, keptDiagram, keptMaster, keptOccupancy } from './kept-contents'
import { useReadingStore } from './reading-store'

/** How far the view may zoom out by itself, to take in all that a solve has changed. */
const MOST_WIDENING = 1.5

interface OfTrains {
  subject: PictureSubject
  /** Where that is the master: of which file, and on which day. */
  master?: { file: ProjectFile; inSight: DayInSight }
}

/** What the diagram and the occupancy draw, and which part of it is in sight. */
export const usePictureStore = defineStore('pictures', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const view = useViewStore()
  const dayStore = useDayStore()
  const guesses = useGuessStore()
  const reading = useReadingStore()

  const swapped = remembered('swapped-axes', z.boolean(), false)
  /** What a drag draws. Without a tool it pans. */
  const tool = ref<'maintenance' | 'blockade'>()
  const chosenDistance = shallowRef<AxisSpan>()

  /** The variant that stands in for the master. */
  const otherVariant = computed(() => {
    const other = view.shownVariant?.against
    return other && planOnDay(other.project, dayStore.inSight, other.revision)
  })
  const against = computed(() => otherVariant.value?.timetable)

  const categories = computed(() => (railway.value.period ? categoriesOf(railway.value) : undefined))

  function subjectOf(revised: Shown | undefined, isStale: boolean): PictureSubject {
    const showsMaster = view.mode === 'master' && !view.preview
    // A stale revision may be of another railway than the one that is now to be drawn.
    if (!revised || showsMaster || !joinsUp(revised.project, route.value)) {
      const { project, master } = dayStore
      return { project, timetable: master, asked: project, categories: categories.value }
    }
    // A plan leaves out the days that a request with a `count` does not take, and these are no longer asked for.
    const isOwnAsked = view.shownVariant || (dayStore.period && !isStale && !view.previewProject)
    return {
      ...revised,
      beneath: against.value ?? (view.mode === 'revision' ? undefined : keptMaster(revised.project)),
      projectBeneath: otherVariant.value?.project,
      asked: isOwnAsked ? revised.project : dayStore.project,
      categories: categories.value,
    }
  }
  const subject = computed(() => subjectOf(view.revised, solve.stale))

  const route = computed((before?: string[]): string[] => {
    const next = joinsUp(projectStore.project, view.corridor) ? view.corridor : defaultRoute(projectStore.project)
    return before?.length === next.length && before.every((id, at) => id === next[at]) ? before : next
  })
  /** The project, as long as only its requests and pins change. Paths on a corridor are worked out once. */
  const railway = computed((before?: Project) =>
    before?.stations === projectStore.project.stations ? before : projectStore.project,
  )
  const corridor = computed(() => respaced(railway.value, corridorAlong(railway.value, route.value), reading.spacing))
  /** The subject, or while the master is shown, the earliest that has the same trains. */
  const ofTrains = computed((before?: OfTrains): OfTrains => {
    if (view.revised?.timetable === subject.value.timetable) return { subject: subject.value }
    const [{ file }, { inSight }] = [projectStore, dayStore]
    const isAsBefore = before?.master?.inSight === inSight && drawsMasterAlike(before.master.file, file)
    return isAsBefore ? before : { subject: subject.value, master: { file, inSight } }
  })
  const content = computed(() => keptDiagram(subject.value, corridor.value, ofTrains.value.subject))

  /** What the diagram draws of it. */
  const readContent = computed(() => {
    const whole = against.value ? differingFrom(content.value, against.value) : content.value
    if (!reading.isFiltered) return whole
    const filter = {
      hiddenCategories: reading.hiddenCategories,
      leastChange: reading.leastChange,
      kept: view.selectedTrain,
    }
    const master = view.revised ? keptMaster(view.revised.project) : dayStore.master
    return filtered(whole, subject.value.timetable, against.value ?? master, filter)
  })
  const delays = computed(() => (reading.shadesDelay ? delayShades(content.value) : undefined))

  /** What belongs to the day shown, without its neighbours' trains. The hours to show are chosen by it. */
  const ownContent = computed((): DiagramContent => {
    const { paths, notes, closures, waiting } = content.value
    const isOwn = ({ id }: { id: string }): boolean => (dayStore.dayOf(id) ?? dayStore.day) === dayStore.day
    return {
      ...content.value,
      paths: paths.filter(({ train }) => isOwn(train)),
      notes: notes.filter(({ path }) => isOwn(path.train)),
      closures: closures.filter(({ closure }) => isOwn(closure)),
      waiting: waiting.filter(isOwn),
    }
  })

  function onEachDay({ days, ...highlight }: Highlight): Highlight[] {
    return (days ? listDays(days).map(dayStore.startOf) : [0])
      .map(start => ({ ...highlight, from: start + highlight.from, until: start + highlight.until }))
      .filter(({ from, until }) => !days || (until >= 0 && from <= REACH))
  }

  const showsPlan = computed(() => view.mode !== 'master' && !view.preview)

  const emphasis = computed((): Emphasis => {
    const { selectedTrain: train, selectedPlace: place, heat = delays.value, room } = view
    const highlights = [...view.highlights, ...view.sketch, ...(showsPlan.value ? guesses.marks : [])].flatMap(
      onEachDay,
    )
    const now = (view.previewProject?.origin === dayStore.day ? view.now : undefined) ?? subject.value.asked?.policy.now
    return {
      palette: isDark.value ? DARK : LIGHT,
      train,
      place,
      highlights,
      heat,
      room,
      against: view.shownVariant?.against?.name,
      now,
      hasPins: (subject.value.asked?.pins.length ?? 0) > 0,
    }
  })

  /** The place whose occupancy is shown. */
  const place = computed<Place | undefined>(before => {
    if (view.selectedPlace) return view.selectedPlace
    const id = mainStation(content.value)?.station.id
    if (id === undefined) return undefined
    return before?.kind === 'station' && before.id === id ? before : { kind: 'station', id }
  })

  const timeLimits = computed((): AxisSpan => {
    const { period } = dayStore
    if (period) return { from: dayStore.startOf(period.from), to: dayStore.startOf(period.until) + REACH - 12 * HOUR }
    return { from: 0, to: Math.max(DAY, wholeTime(content.value).to) + 6 * HOUR }
  })
  const time = computed({
    get: (): AxisSpan => ({
      from: view.timeRange.from,
      to: Math.max(view.timeRange.until, view.timeRange.from + MINUTE),
    }),
    set(span: AxisSpan) {
      const widest = dayStore.period ? WIDEST / (span.to - span.from) : 1
      const { from, to } = keptWithin(zoomed(span, middleOf(span), Math.min(1, widest), 0), timeLimits.value)
      view.timeRange = { from: Math.round(from), until: Math.round(from) + Math.round(to - from) }
    },
  })
  const distance = computed({
    get: (): AxisSpan =>
      keptWithin(chosenDistance.value ?? wholeDistance(corridor.value), wholeDistance(corridor.value)),
    set: (span: AxisSpan) => (chosenDistance.value = span),
  })

  const routeInSight = computed(() => routeWithin(corridor.value, distance.value))

  function showEverything(): void {
    time.value = wholeTime(ownContent.value)
    chosenDistance.value = undefined
  }

  const eventfulHours = computed(() => eventfulTime(ownContent.value))

  function showChanges(): void {
    if (eventfulHours.value) time.value = eventfulHours.value
    chosenDistance.value = eventfulDistance(ownContent.value)
  }

  /** Pans as little as it takes to show a span, or its start if it is too long. */
  function bringIntoSight({ from, to }: AxisSpan): void {
    const shown = time.value
    const margin = (shown.to - shown.from) / 20
    if (from >= shown.from && to <= shown.to) return
    time.value = shifted(shown, Math.min(from - margin - shown.from, Math.max(0, to + margin - shown.to)))
  }

  function showRouteOf(id: string): void {
    const { timetable, asked } = subject.value
    const train = timetable.trains.find(other => other.id === id) ?? asked?.extraTrains.find(other => other.id === id)
    if (train) view.corridor = routeOfTrain(train.calls)
  }

  const piecesOf = (train: string | undefined) =>
    content.value.paths.filter(path => path.train.id === train).flatMap(path => path.pieces)

  function follow({ train, place, time: moment }: Focus): void {
    const onCorridor = (): AxisSpan | undefined => place && spansOf(corridor.value, place).at(0)
    const stations = subject.value.timetable.trains.find(({ id }) => id === train)?.calls.map(call => call.station)
    const mostlyElsewhere = !stations || stations.filter(id => route.value.includes(id)).length * 2 < stations.length
    const wholeRailway = route.value.length === projectStore.project.stations.size
    if (
      train !== undefined &&
      !wholeRailway &&
      (place ? !onCorridor() : mostlyElsewhere || piecesOf(train).length === 0)
    ) {
      showRouteOf(train)
    }
    if (place && !onCorridor()) view.corridor = routeThrough(projectStore.project, place)

    const points = piecesOf(train).flat()
    const times = points.map(point => point.time)
    if (moment === undefined && points.length > 0) bringIntoSight({ from: Math.min(...times), to: Math.max(...times) })
    const shown = distance.value
    const span = onCorridor()
    const kms = span ? [middleOf(span)] : points.map(({ km }) => km)
    if (kms.length > 0 && !kms.some(km => km >= shown.from && km <= shown.to)) {
      distance.value = shifted(shown, kms[0] - middleOf(shown))
    }
  }

  // All at once, a new plan for a whole country would hold up the window for a quarter of a second.
  solve.beforeShowing(async ({ project, revision }) => {
    if (view.preview || !hasPlan(revision)) return
    const next = subjectOf(planOnDay(project, dayStore.inSight, revision), false)
    await nextTask()
    const diagram = keptDiagram(next, corridor.value)
    await nextTask()
    diagram.conflictsIn(time.value)
    await nextTask()
    if (place.value) keptOccupancy(next, place.value)
    await nextTask()
  })

  watch([route, () => reading.spacing], () => (chosenDistance.value = undefined), { flush: 'sync' })

  watch(
    () => projectStore.opened,
    () => {
      tool.value = chosenDistance.value = undefined
      // On a network the corridor stays as it was opened. A single line goes on growing as it is edited.
      const hasJunction = [...linksOf(projectStore.project).values()].some(links => links.size > 2)
      if (hasJunction) view.corridor = route.value
      time.value = openingTime(ownContent.value)
    },
    { immediate: true },
  )

  watch(
    () => view.focus,
    focus => focus && follow(focus),
    { immediate: true },
  )

  // A solve, or a project's first train, should not leave the planner looking at the wrong hours.
  watch([() => solve.running, () => projectStore.project.trains.length === 0], ([running]) => {
    const wanted = eventfulHours.value ?? wholeTime(ownContent.value)
    const shown = time.value
    if (running) return
    const wider = { from: Math.min(shown.from, wanted.from), to: Math.max(shown.to, wanted.to) }
    if (wanted.to < shown.from || wanted.from > shown.to) bringIntoSight(wanted)
    else if (wider.to - wider.from <= MOST_WIDENING * (shown.to - shown.from)) time.value = wider
  })

  return {
    swapped,
    tool,
    subject,
    route,
    routeInSight,
    corridor,
    content,
    readContent,
    emphasis,
    place,
    time,
    distance,
    eventfulHours,
    showEverything,
    showChanges,
    bringIntoSight,
    showRouteOf,
  }
})
