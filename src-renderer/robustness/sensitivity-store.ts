import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { JobInput, JobOutput } from '../../src-main/desktop/api'
import { MINUTE } from '../../src-main/railway/calendar/time'
import { useProjectStore } from '../stores/project'
import type { Heat } from '../stores/view'
import { currentRevision, usePeriod, useStudy } from './study'

export type SensitivityReport = JobOutput<'sensitivity'>
export type RankBy = 'uncontrolled' | 'controlled'

export const useSensitivityStore = defineStore('sensitivity', () => {
  const { start, ...study } = useStudy('sensitivity')
  const { typed, times, shown } = usePeriod()
  const control = ref<JobInput<'sensitivity'>['control']>('worst')
  const ofRevision = ref(true)
  const chosenRankBy = ref<RankBy>('uncontrolled')
  const hasControlled = computed(() => study.result.value?.report.runs.some(run => run.controlled) ?? false)
  /** What the lists are ranked by, and the diagram is coloured by. */
  const rankBy = computed(() => (hasControlled.value ? chosenRankBy.value : 'uncontrolled'))

  const heat = computed((): Heat | undefined => {
    if (!study.result.value || study.stale.value) return undefined
    const runs = new Map<string, (number | undefined)[]>()
    let max = 1
    for (const { train, call, [rankBy.value]: delays } of study.result.value.report.runs) {
      if (!delays) continue
      const values = runs.get(train) ?? []
      const minutes = (values[call] = delays.reduce((sum, delay) => sum + delay) / delays.length / MINUTE)
      runs.set(train, values)
      max = Math.max(max, minutes)
    }
    return { label: `Secondary delay, ${rankBy.value} (min)`, max: Math.ceil(max), runs }
  })

  const run = (): Promise<void> =>
    start({
      project: useProjectStore().file,
      revision: ofRevision.value ? currentRevision() : undefined,
      ...times.value,
      control: control.value,
    })

  return { ...study, typed, shown, control, ofRevision, chosenRankBy, hasControlled, rankBy, heat, run }
})
