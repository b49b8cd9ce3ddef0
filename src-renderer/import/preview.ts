// Runs the import again whenever the files or the options change, so that what is previewed is what is imported.
import { shallowRef, watch, type Ref } from 'vue'
import type { ChosenFile, JobInput, JobOutput, JobProgress, Outcome } from '../../src-main/desktop/api'
import { runJob, type RunningJob } from '../run-job'
import { useProjectStore } from '../stores/project'

export type ImportOptions = JobInput<'import'>['options']
export type ImportProgress = JobProgress<'import'>
export type ImportResult = JobOutput<'import'>
export type TablePreview = NonNullable<ImportProgress['table']>

const PAUSE_MILLISECONDS = 300

/** `outcome` is undefined while it runs. The table and the stations stay known when the import then fails. */
export function useImportPreview(
  files: Ref<ChosenFile[]>,
  options: Ref<ImportOptions>,
  isUpdate = false,
): { progress: Ref<ImportProgress>; outcome: Ref<Outcome<ImportResult> | undefined> } {
  const projectStore = useProjectStore()
  const progress = shallowRef<ImportProgress>({ stage: 'opening' })
  const outcome = shallowRef<Outcome<ImportResult>>()

  watch(
    [files, options],
    (_now, [filesBefore], onCleanup) => {
      const areNew = files.value !== filesBefore
      outcome.value = undefined
      progress.value = { ...(areNew ? {} : progress.value), stage: 'opening' }
      if (files.value.length === 0) return
      let job: RunningJob<'import'> | undefined
      const start = async (): Promise<void> => {
        const handles = files.value.map(({ handle }) => handle)
        job = runJob(
          'import',
          { handles, [isUpdate ? 'onto' : 'into']: projectStore.file, options: options.value },
          news => {
            if (job) progress.value = { ...progress.value, ...news }
          },
        )
        const answer = await job.outcome
        if (job) outcome.value = answer
      }
      const timer = setTimeout(start, areNew ? 0 : PAUSE_MILLISECONDS)
      onCleanup(() => {
        clearTimeout(timer)
        job?.cancel()
        job = undefined
      })
    },
    { immediate: true },
  )
  return { progress, outcome }
}
