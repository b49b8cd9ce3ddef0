import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import { ask } from '../analysis/ask'
import type { Answer } from '../analysis/questions'
import { useDayStore } from './day'
import { useNoticeStore } from './notices'
import { useProjectStore } from './project'
import { useSolveStore } from './solve'

const MASTER_PARTS = ['stations', 'sections', 'trains', 'closures', 'calendars', 'period', 'timezone'] as const

/** What the rules say of the master and of the revision. It is worked out beside the window, so it lags a moment. */
export const useAnalysisStore = defineStore('analysis', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const shown = useDayStore()
  const notices = useNoticeStore()

  /** The master's own conflicts, on the day shown. */
  const conflicts = shallowRef<Answer<'conflicts'>>([])
  const checking = ref(false)
  /** The changes and the cost of the plan, once the solve has ended. */
  const review = shallowRef<Answer<'review'>>()

  watch([() => projectStore.opened, () => shown.day], () => (conflicts.value = []), { flush: 'sync' })

  watch(
    [() => shown.day, ...MASTER_PARTS.map(part => () => projectStore.file[part])],
    async (_now, _before, onCleanup) => {
      let wanted = true
      onCleanup(() => (wanted = false))
      checking.value = true
      const reply = await ask('conflicts', { file: projectStore.file, day: shown.day }, () => wanted)
      if (!reply || !wanted) return
      checking.value = false
      if ('answer' in reply) conflicts.value = reply.answer
      else notices.fail('The master could not be checked', reply.error)
    },
    { immediate: true },
  )

  watch(
    () => (solve.running || !solve.plan ? undefined : solve.result),
    async (result, _before, onCleanup) => {
      let wanted = true
      onCleanup(() => (wanted = false))
      review.value = undefined
      if (!result) return
      const reply = await ask('review', { file: result.file, timetable: result.revision }, () => wanted)
      if (!reply || !wanted) return
      if ('error' in reply) return setAside(reply.error)
      // A stale revision answers an earlier project, and need not keep this one's rules.
      const fault = result.outdated ? undefined : reply.answer.faults.at(0)
      if (fault) setAside(fault.message)
      else review.value = reply.answer
    },
    { immediate: true },
  )

  /** A revision that was read from a file may have been edited there. */
  function setAside(cause: string): void {
    solve.adopt(undefined)
    notices.fail('The revision does not fit this project, and is not shown', cause)
  }

  return { conflicts, checking, review }
})
