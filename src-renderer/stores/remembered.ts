import { ref, watch, type Ref } from 'vue'
import type * as z from 'zod'

/** A setting of the window that outlasts it. What was stored is used only if it still fits `schema`. */
export function remembered<T>(key: string, schema: z.ZodType<T>, initial: T): Ref<T> {
  const setting = ref(initial) as Ref<T>
  try {
    setting.value = schema.parse(JSON.parse(localStorage.getItem(key) ?? ''))
  } catch {
    // Nothing usable was stored.
  }
  watch(setting, value => localStorage.setItem(key, JSON.stringify(value)), { deep: true })
  return setting
}
