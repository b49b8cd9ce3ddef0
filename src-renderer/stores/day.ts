import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { clockAt } from '../../src-main/railway/calendar/clock'
import type { Day } from '../../src-main/railway/calendar/day'
import { hasDay, isInPeriod, listDays, NO_DAYS, spanOfDays, type DaySet } from '../../src-main/railway/calendar/day-set'
import { dayOffset } from '../../src-main/railway/calendar/day-start'
import { dayOfDate } from '../../src-main/railway/calendar/days-entry'
import { HOUR, type Time } from '../../src-main/railway/calendar/time'
import { runId, splitRunId } from '../../src-main/railway/dates/occurrence'
import { nameIn } from '../../src-main/railway/model/names'
import type { Project } from '../../src-main/railway/model/project'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { projectOnDay, reachFor, type DayInSight } from '../days/on-day'
import { today } from '../days/typed-dates'
import { useProjectStore } from './project'

/**
 * The day shown. A view that draws or lists trains takes `project` and `master` from here, and need not know of dates:
 * they are plain, timed from the start of that day, and each train in them is one run, `ID@DATE`. A view that edits
 * takes the whole project from the project store. For a one-day project the two are the same, and `day` is undefined.
 */
export const useDayStore = defineStore('day', () => {
  const projectStore = useProjectStore()
  const chosen = ref<Day>()

  const period = computed(() => projectStore.project.period)
  const day = computed(() => {
    if (!period.value) return undefined
    return Math.min(period.value.until, Math.max(period.value.from, chosen.value ?? period.value.from))
  })
  /** From the start of the day shown. The view store sets them. */
  const hours = shallowRef({ from: 6 * HOUR, until: 9 * HOUR })
  const reach = computed(() => (period.value ? reachFor(hours.value.until) : 0))
  const inSight = computed((): DayInSight => ({ day: day.value, reach: reach.value }))
  const project = computed(() => projectOnDay(projectStore.project, inSight.value))
  const master = computed(() => sharedMaster(project.value))

  function show(next: Day): void {
    chosen.value = next
  }

  /** The id in the project file, of a train or a closure that is shown. */
  const sourceOf = (run: string): string => (period.value && splitRunId(run)?.id) ?? run
  /** The day to which a train or a closure that is shown belongs. After midnight that may be yesterday. */
  const dayOf = (run: string): Day | undefined => period.value && splitRunId(run)?.day
  /** The id under which a train of the project file is shown. */
  const runOf = (id: string, on = day.value): string => (on === undefined ? id : runId(id, on))
  /** What people call it. Never show an id of a run. */
  const nameOf = (run: string): string => nameIn(projectStore.project, sourceOf(run))
  /** `05:10`, or beyond the day shown `Wed 05:10`. */
  const clock = (time: Time): string => clockAt({ origin: day.value, timezone: projectStore.project.timezone }, time)
  /** Where another day begins, in the times of the day shown. */
  const startOf = (other: Day): Time => dayOffset(day.value ?? other, other, projectStore.project.timezone)

  /** The day shown if it is among `days`, or else the next of them, or else the last. */
  function nearest(days: DaySet | undefined): Day | undefined {
    const shown = day.value
    if (shown === undefined || !days) return shown
    const listed = listDays(days)
    return listed.find(each => each >= shown) ?? listed.at(-1) ?? shown
  }

  watch(
    [() => projectStore.opened, () => period.value === undefined],
    () => (chosen.value = openingDay(projectStore.project)),
    { flush: 'sync', immediate: true },
  )

  return { period, day, hours, inSight, project, master, show, nearest, sourceOf, dayOf, runOf, nameOf, clock, startOf }
})

/** The project's own date, or the first with a request, or today, or else the busiest of its first weeks. */
function openingDay({ period, date, trains, extraTrains, closures, restrictions, delays }: Project): Day | undefined {
  if (!period) return undefined
  const asked = [...extraTrains, ...closures, ...restrictions, ...delays]
  const firstAsked = Math.min(...asked.map(({ days = NO_DAYS }) => spanOfDays(days)?.from ?? Infinity))
  const stated = [date === undefined ? NaN : dayOfDate(date), firstAsked, today()].find(day => isInPeriod(period, day))
  if (stated !== undefined) return stated
  const traffic = Array.from({ length: Math.min(28, period.until - period.from + 1) }, (_, index) => {
    return trains.filter(({ days = NO_DAYS }) => hasDay(days, period.from + index)).length
  })
  return period.from + traffic.indexOf(Math.max(...traffic))
}
