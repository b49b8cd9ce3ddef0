import { shallowRef, watch, type Ref } from 'vue'

const REST_MILLISECONDS = 150

/** Follows a value once it has stopped changing, so that a table is not rebuilt for every frame of a pan. */
export function settled<Value>(source: () => Value): Readonly<Ref<Value>> {
  const value = shallowRef(source())
  watch(source, (next, _before, onCleanup) => {
    const timer = setTimeout(() => (value.value = next), REST_MILLISECONDS)
    onCleanup(() => clearTimeout(timer))
  })
  return value
}
