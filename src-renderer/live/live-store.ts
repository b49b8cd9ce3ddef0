import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile, JobProgress } from '../../src-main/desktop/api'
import { MINUTE, type Time } from '../../src-main/railway/calendar/time'
import { operatingDay } from '../../src-main/railway/dates/operating-day'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import type { Project } from '../../src-main/railway/model/project'
import type { RevisedTrain, Timetable } from '../../src-main/railway/model/revision'
import { acceptRevision } from '../../src-main/railway/revision/accept/accept'
import { currentRevision, defaultDraws, drawInput, usePeriod } from '../robustness/study'
import { runJob, type RunningJob } from '../run-job'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'

export type LiveStep = JobProgress<'live'>['step']
export type ReportOrigin = 'simulation' | 'replay' | 'follow'

/** While playing, so that the eye can follow steps that need no solve. */
const LEAST_STEP_MILLISECONDS = 300
/** Where the diagram puts the "now" line when it has to move, as a share of its width. */
const NOW_POSITION = { back: 0.2, furthest: 0.7 }

export const useLiveStore = defineStore('live', () => {
  const projectStore = useProjectStore()
  const view = useViewStore()
  const { typed, times, shown } = usePeriod()
  const draws = ref(defaultDraws())
  const source = ref<ReportOrigin>('simulation')
  const reportFile = shallowRef<ChosenFile>()
  const horizon = ref(75 * MINUTE)
  const stepLength = ref(MINUTE)
  /** A revision has already absorbed the project's delays and blockades, so they happen live only on the master. */
  const hasIncidents = computed(() => {
    const { delays, closures } = projectStore.project
    return delays.length > 0 || closures.some(({ kind }) => kind === 'blockade')
  })
  const ofRevision = ref(!hasIncidents.value)
  watch(hasIncidents, has => (ofRevision.value = !has))

  const job = shallowRef<RunningJob<'live'>>()
  const steps = shallowRef<LiveStep[]>([])
  const playing = ref(false)
  /** A step has been asked for, and has not come yet. */
  const busy = ref(false)
  const started = computed(() => job.value !== undefined || steps.value.length > 0)
  const finished = computed(() => started.value && !job.value)
  let project: Project
  let master: Timetable
  /** Those that the controller has planned so far. */
  let trains: Map<string, RevisedTrain>
  let plan: Timetable | undefined
  let askedAt = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  async function chooseFile(): Promise<void> {
    const chosen = await window.railslot.chooseFiles('reports')
    if (chosen.ok) reportFile.value = chosen.value.at(0) ?? reportFile.value
    else useNoticeStore().fail('The file cannot be used', chosen.failure)
  }

  async function start(): Promise<void> {
    const revision = ofRevision.value ? currentRevision() : undefined
    const file = source.value === 'simulation' ? undefined : reportFile.value
    // Reports know their own period, unless one is typed.
    const [from, until] = (['from', 'until'] as const).map(end =>
      file && !typed.value[end] ? undefined : times.value[end],
    )
    const whole = revision ? resolveProject(acceptRevision(projectStore.file, revision)) : projectStore.project
    const { date } = times.value
    project = { ...operatingDay(whole, date, until), extraTrains: [], closures: [] }
    trains = new Map()
    master = masterTimetable(project)
    const input = {
      project: projectStore.file,
      revision,
      date,
      from,
      until,
      ...drawInput(draws.value),
      step: stepLength.value,
      horizon: horizon.value,
      file: file && { handle: file.handle, follow: source.value === 'follow' },
    }
    const running = (job.value = runJob('live', input, progress => job.value === running && receive(progress)))
    const outcome = await running.outcome
    if (job.value !== running) return
    job.value = undefined
    playing.value = busy.value = false
    if (!outcome.ok) useNoticeStore().fail('The live run failed', outcome.failure)
  }

  function receive({ step, changes, closures }: JobProgress<'live'>): void {
    for (const train of changes.trains) trains.set(train.id, train)
    // Trains beyond the horizon have no plan yet. At their master times they would seem to be in conflict.
    const known = master.trains.filter(({ id, calls }) => trains.has(id) || (calls[0].departure ?? 0) <= step.time)
    plan = { ...changes, trains: known.map(train => trains.get(train.id) ?? train) }
    steps.value = [...steps.value, step]
    if (JSON.stringify(closures) !== JSON.stringify(project.closures)) project = { ...project, closures }
    if (project.origin !== undefined) useDayStore().show(project.origin)
    view.previewProject = project
    view.preview = plan
    view.now = step.time
    keepInSight(step.time)
    busy.value = false
    if (playing.value) timer = setTimeout(advance, askedAt + LEAST_STEP_MILLISECONDS - performance.now())
  }

  function keepInSight(now: Time): void {
    const { from, until } = view.timeRange
    const position = (now - from) / (until - from)
    if (position >= 0 && position <= NOW_POSITION.furthest) return
    const left = Math.max(0, Math.round(now - NOW_POSITION.back * (until - from)))
    view.timeRange = { from: left, until: left + until - from }
  }

  /** One step. */
  function advance(): void {
    clearTimeout(timer)
    if (busy.value || finished.value) return
    busy.value = true
    askedAt = performance.now()
    if (job.value) job.value.tell('step')
    else void start()
  }

  function play(): void {
    playing.value = true
    advance()
  }

  function pause(): void {
    playing.value = false
    clearTimeout(timer)
  }

  function reset(): void {
    if (!started.value) return
    pause()
    job.value?.cancel()
    job.value = undefined
    steps.value = []
    busy.value = false
    if (view.preview === plan) view.preview = undefined
    view.previewProject = view.now = undefined
  }

  // The run was of the project as it stood.
  watch(() => projectStore.file, reset)

  const settings = { typed, shown, draws, source, reportFile, horizon, stepLength, ofRevision }
  return { ...settings, steps, playing, busy, started, finished, chooseFile, advance, play, pause, reset }
})
