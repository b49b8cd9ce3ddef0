// What the studies have in common: one job at a time, its progress, and a result that knows when it is stale.
import { computed, ref, shallowRef, watch } from 'vue'
import type { JobInput, JobOutput, JobProgress } from '../../src-main/desktop/api'
import { shortDate } from '../../src-main/railway/calendar/clock'
import { formatDay } from '../../src-main/railway/calendar/day'
import { formatClock, HOUR, MINUTE, parseTime, type Time } from '../../src-main/railway/calendar/time'
import type { Revision } from '../../src-main/railway/model/revision'
import { runJob, type RunningJob } from '../run-job'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'

type StudyJobName = 'simulate' | 'sensitivity'

export const DISTRIBUTION_CHOICES = [
  { value: 'weibull', label: 'Weibull, up to 40 min' },
  { value: 'uniform', label: 'Uniform, 1–15 min' },
] as const

/** The revision, if it is finished and answers the project as it now is. */
export function currentRevision(): Revision | undefined {
  const solve = useSolveStore()
  return solve.canAccept ? solve.plan : undefined
}

function dateShown(): string | undefined {
  const { day } = useDayStore()
  return day === undefined ? undefined : formatDay(day)
}

/** Some hours of the day shown, as they are typed. An end that is left empty follows the diagram. */
export function usePeriod(longest = 2 * HOUR) {
  const view = useViewStore()
  const typed = ref<{ from?: string; until?: string }>({})
  const times = computed((): { date?: string; from: Time; until: Time } => {
    const { from, until } = typed.value
    const toFiveMinutes = (time: Time): Time => Math.max(0, Math.round(time / (5 * MINUTE)) * 5 * MINUTE)
    const start = from === undefined ? toFiveMinutes(view.timeRange.from) : parseTime(from)
    return { date: dateShown(), from: start, until: until === undefined ? start + longest : parseTime(until) }
  })
  const shown = computed(() => ({ from: formatClock(times.value.from), until: formatClock(times.value.until) }))
  const inWords = computed(() => {
    const { day } = useDayStore()
    return `${day === undefined ? '' : `${shortDate(day)}, `}${shown.value.from}–${shown.value.until}`
  })
  watch(
    () => useProjectStore().opened,
    () => (typed.value = {}),
  )
  return { typed, times, shown, inWords }
}

export function useStudy<Name extends StudyJobName>(name: Name) {
  const projectStore = useProjectStore()
  const job = shallowRef<RunningJob<Name>>()
  const progress = shallowRef<JobProgress<Name>>()
  const result = shallowRef<{ input: JobInput<Name>; report: JobOutput<Name> }>()
  const running = computed(() => job.value !== undefined)
  const stale = computed(() => {
    if (!result.value) return false
    const { project, revision, date } = result.value.input as JobInput<StudyJobName>
    return project !== projectStore.file || date !== dateShown() || (!!revision && revision !== useSolveStore().plan)
  })

  async function start(input: JobInput<Name>): Promise<void> {
    if (job.value) return
    progress.value = undefined
    const started = (job.value = runJob(name, input, report => (progress.value = report)))
    const outcome = await started.outcome
    if (job.value !== started) return
    job.value = undefined
    if (outcome.ok) result.value = { input, report: outcome.value }
    else if (outcome.failure.kind !== 'cancelled') useNoticeStore().fail('The study failed', outcome.failure)
  }

  const cancel = (): void => job.value?.cancel()

  watch(
    () => projectStore.opened,
    () => {
      cancel()
      job.value = result.value = undefined
    },
  )
  return { progress, result, running, stale, start, cancel }
}

export interface Draws {
  percent: number
  distribution: JobInput<'simulate'>['distribution']
  seed: number
}

export const defaultDraws = (): Draws => ({ percent: 8, distribution: 'weibull', seed: 1 })
export const drawInput = ({ percent, ...rest }: Draws) => ({ ...rest, share: percent / 100 })
