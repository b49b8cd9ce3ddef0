import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { JobOutput } from '../../src-main/desktop/api'
import { useProjectStore } from '../stores/project'
import { currentRevision, defaultDraws, drawInput, usePeriod, useStudy } from './study'

/** One timetable, run in one way. */
export interface StudyCase {
  timetable: 'Master' | 'Revision'
  controlled: boolean
  name: string
  figures: JobOutput<'simulate'>['uncontrolled']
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
    return (['uncontrolled', 'controlled'] as const).flatMap(way =>
      (['Master', 'Revision'] as const).flatMap(timetable => {
        const figures = (timetable === 'Master' ? report : report.revision)?.[way]
        const against = timetable === 'Revision' ? report[way] : undefined
        return figures
          ? [{ timetable, controlled: way === 'controlled', name: `${timetable}, ${way}`, figures, against }]
          : []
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
