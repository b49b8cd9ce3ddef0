import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { JobInput, JobOutput } from '../../src-main/desktop/api'
import type { Day } from '../../src-main/railway/calendar/day'
import { daySetOf } from '../../src-main/railway/calendar/day-set'
import { happensOn } from '../../src-main/railway/dates/occurrence'
import { unplacedCount, type Revision } from '../../src-main/railway/model/revision'
import { withUnchanged } from '../../src-main/railway/revision/changed-trains'
import { makeConcession } from '../../src-main/railway/revision/concession'
import { allDaysOf } from '../../src-main/railway/rules/dated/series'
import { runJob } from '../run-job'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Highlight } from '../stores/view'

export type Study = JobOutput<'placements'>
export type Placement = Study['options'][number]
export type Refusal = JobOutput<'refusal'>
export type Remedy = Refusal['remedies'][number]
export type Obstacle = Refusal['obstacles'][number]

/** Seconds. A study is many solves, so a limit that suits one solve would starve it; and it can be stopped. */
const SHORTEST_STUDY = 120

/** The options for one request, or the reason for its refusal. */
export const useAdviceStore = defineStore('advice', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const view = useViewStore()

  const shown = useDayStore()

  const study = shallowRef<Study>()
  const refusal = shallowRef<Refusal>()
  const job = shallowRef<{ cancel(): void }>()
  /** The option that is drawn on the diagram. */
  const previewed = shallowRef<Placement>()
  /** The revision that was last taken from here, and the option that it is. */
  const taken = shallowRef<{ revision: Revision; option?: Placement }>()
  let ownHighlights: Highlight[] = []
  let ownPreview: Revision | undefined

  /** The ids of the requests that can be placed one way or another. */
  const requests = computed(() => {
    const { extraTrains, closures } = projectStore.project
    return [...extraTrains, ...closures.filter(({ kind }) => kind === 'maintenance')].map(({ id }) => id)
  })
  const plan = computed(() => (solve.stale || solve.running ? undefined : solve.plan))
  const unplaced = computed(() => plan.value?.unplaced.map(({ id }) => id) ?? [])
  const request = computed({
    get: () => requests.value.find(id => id === view.selectedRequest) ?? unplaced.value.at(0) ?? requests.value.at(0),
    set: id => (view.selectedRequest = id),
  })
  const isRefused = computed(() => request.value !== undefined && unplaced.value.includes(request.value))
  /** The days on which the plan has no place for it. */
  const refusedDays = computed(() =>
    plan.value?.dated ? allDaysOf(plan.value.unplaced.filter(({ id }) => id === request.value)) : undefined,
  )
  const running = computed(() => job.value !== undefined)
  const inUse = computed(() => (taken.value?.revision === solve.revision ? taken.value?.option : undefined))

  const timeLimit = (): number => Math.max(solve.timeLimit, SHORTEST_STUDY)

  async function run<Name extends 'placements' | 'refusal'>(
    name: Name,
    input: JobInput<Name>,
    show: (answer: JobOutput<Name>) => void,
  ): Promise<void> {
    reset()
    const started = runJob(name, input, answer => job.value === started && show(answer as JobOutput<Name>))
    job.value = started
    const outcome = await started.outcome
    if (job.value !== started) return
    job.value = undefined
    if (outcome.ok) show(outcome.value)
    else useNoticeStore().fail('No advice could be given', outcome.failure)
  }

  function findOptions(): void {
    if (request.value === undefined) return
    const input = {
      project: projectStore.file,
      request: request.value,
      current: plan.value,
      timeLimit: timeLimit(),
    }
    void run('placements', input, answer => (study.value = answer))
  }

  function explain(): void {
    if (request.value === undefined || !plan.value) return
    const input = {
      project: projectStore.file,
      request: request.value,
      revision: plan.value,
      timeLimit: timeLimit(),
    }
    void run('refusal', input, answer => (refusal.value = answer))
  }

  /** What has been found so far stays. */
  function stop(): void {
    job.value?.cancel()
    job.value = undefined
  }

  function reset(): void {
    stop()
    preview(undefined)
    highlight([])
    study.value = refusal.value = undefined
  }

  function highlight(obstacles: Obstacle[]): void {
    const day = refusal.value?.day
    if (obstacles.length === 0 && view.highlights !== ownHighlights) return
    view.highlights = ownHighlights = obstacles.map(({ kind, id, place, from, until }) => ({
      place,
      from,
      until,
      train: kind === 'train' ? id : undefined,
      label: shown.nameOf(id),
      days: day === undefined ? undefined : daySetOf([day]),
    }))
  }

  /** Gives the day that it goes to. */
  function reveal(revision: Revision): Day | undefined {
    const id = request.value
    const closure = projectStore.project.closures.find(each => each.id === id)?.tracks.at(0)
    const runs = revision.trains.map(train => ({ ...train, start: train.calls[0].departure }))
    const placed = [...revision.closures, ...runs].filter(each => each.id === id)
    const day = shown.nearest(allDaysOf(placed))
    const time = placed.find(each => day === undefined || happensOn(each, day))?.start
    view.selectedTrain = undefined
    view.reveal(closure ? { day, time, place: { kind: closure.kind, id: closure.place } } : { day, time, train: id })
    return day
  }

  /** Centres a placement that would run off the diagram, and keeps the zoom. */
  function bringIntoView(option: Placement, day: Day | undefined): void {
    // To show a start after midnight may have moved the window on to the next day.
    const start = day === undefined ? 0 : shown.startOf(day)
    const [from, until] = [start + option.from, start + option.until]
    const hours = view.timeRange
    if (from >= hours.from && until <= hours.until) return
    const width = hours.until - hours.from
    const left = Math.min(from, Math.round((from + until - width) / 2))
    view.timeRange = { from: left, until: left + width }
  }

  function preview(option: Placement | undefined): void {
    previewed.value = option
    if (option) {
      view.previewProject = undefined
      view.preview = ownPreview = withUnchanged(shown.master, option.revision)
      bringIntoView(option, reveal(option.revision))
    } else if (view.preview === ownPreview) view.preview = ownPreview = undefined
  }

  function take(changed: Revision, option?: Placement): void {
    const revision = withUnchanged(shown.master, changed)
    taken.value = { revision, option }
    preview(undefined)
    solve.adopt(revision)
    reveal(changed)
  }

  function useOption(option: Placement): void {
    // The bound holds for the project, whichever of its plans is chosen.
    const bound =
      plan.value && unplacedCount(plan.value) === unplacedCount(option.revision) ? plan.value.bound : undefined
    take({ ...option.revision, bound }, option)
  }

  function applyRemedy({ concession, revision }: Remedy): void {
    const id = request.value
    view.selectedRequest = id
    if (concession && !projectStore.edit(`Make room for ${id}`, file => makeConcession(file, concession))) return
    reset()
    take(revision)
  }

  watch([() => projectStore.file, request], reset)
  watch(
    () => solve.revision,
    revision => revision !== taken.value?.revision && reset(),
  )

  return {
    requests,
    request,
    unplaced,
    isRefused,
    refusedDays,
    running,
    study,
    refusal,
    previewed,
    inUse,
    findOptions,
    explain,
    stop,
    highlight,
    preview,
    useOption,
    applyRemedy,
  }
})
