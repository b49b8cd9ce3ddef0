import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Notice {
  kind: 'error' | 'warning' | 'info'
  title: string
  detail?: string
}

const INFO_MILLISECONDS = 5000

/** Messages for the planner. Errors and warnings stay until they are dismissed. */
export const useNoticeStore = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([])

  function dismiss(notice: Notice): void {
    notices.value = notices.value.filter(other => other !== notice)
  }

  /** Takes back what is no longer true. */
  function withdraw(title: string): void {
    notices.value = notices.value.filter(other => other.title !== title)
  }

  function add(notice: Notice): void {
    withdraw(notice.title)
    notices.value = [...notices.value, notice]
  }

  /** `cause` is a message, or anything that has one. */
  function fail(title: string, cause: unknown): void {
    const hasMessage = typeof cause === 'object' && cause !== null && 'message' in cause
    add({ kind: 'error', title, detail: String(hasMessage ? cause.message : cause) })
  }

  function warn(title: string, detail: string): void {
    add({ kind: 'warning', title, detail })
  }

  function tell(title: string, detail?: string): void {
    const notice: Notice = { kind: 'info', title, detail }
    add(notice)
    setTimeout(() => dismiss(notice), INFO_MILLISECONDS)
  }

  /** Leaves only what must be dismissed by hand. */
  function clearNews(): void {
    notices.value = notices.value.filter(({ kind }) => kind !== 'info')
  }

  return { notices, fail, warn, tell, dismiss, withdraw, clearNews }
})
