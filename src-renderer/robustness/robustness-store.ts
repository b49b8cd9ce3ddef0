import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { JobOutput } from '../../src-main/desktop/api'
import { useProjectStore } from '../stores/project'
import { currentRevision, defaultDraws, drawInput, usePeriod, useStudy } from './study'

const DISPATCHING_NAMES = { uncontrolled: 'uncontrolled', firstCome: 'first come', controlled: 'controlled' }

/** One timetable, run in one way. */
export interface StudyCase {
  timetable: 'Master' | 'Revision'
  dispatching: keyof typeof DISPATCHING_NAMES
  name: string
  figures: JobOutput<'simulate'>['uncontrolled']
  /** For a controlled case: the share of first come's total delay that it saves. */
  saved?: number
  /** For the revision: the master, run in the same way. */
  against?: StudyCase['figures']
}

export const useRobustnessStore = defineStore('robustness', () => {
  const { start, ...study } = useStudy('simulate')
  const { typed, times, shown } = usePeriod()
  const draws = ref(defaultDraws())
  const runs = ref(10)
  const control = ref(true)

  const cases = computed((): StudyCase[] => {
    const report = study.result.value?.report
    if (!report || report.runs === 0) return []
    return (['uncontrolled', 'firstCome', 'controlled'] as const).flatMap(dispatching =>
      (['Master', 'Revision'] as const).flatMap(timetable => {
        const robustness = timetable === 'Master' ? report : report.revision
        const figures = robustness?.[dispatching]
        const saved = dispatching === 'controlled' ? robustness?.saving?.totalDelay : undefined
        const against = timetable === 'Revision' ? report[dispatching] : undefined
        const name = `${timetable}, ${DISPATCHING_NAMES[dispatching]}`
        return figures ? [{ timetable, dispatching, name, figures, saved, against }] : []
      }),
    )
  })

  const run = (): Promise<void> =>
    start({
      project: useProjectStore().file,
      revision: currentRevision(),
      ...times.value,
      ...drawInput(draws.value),
      runs: runs.value,
      control: control.value,
    })

  return { ...study, typed, shown, draws, runs, control, cases, run }
})
