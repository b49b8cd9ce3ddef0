import { computed, onMounted, onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import type { Size } from '../../src-main/pictures/marks/frame'
import type { Layer } from '../../src-main/pictures/marks/marks'
import { createPainter } from './painter'

/** Below this there is no room for a plot between the margins. */
const SMALLEST: Size = { width: 220, height: 36 }

/** Keeps an element painted with `draw`, and gives what is on it. A hidden element costs nothing. */
export function usePainting<Drawing extends { layers: Layer[] }>(
  element: Readonly<Ref<HTMLElement | null>>,
  draw: (size: Size) => Drawing,
): Readonly<Ref<Drawing | undefined>> {
  const size = shallowRef<Size>({ width: 0, height: 0 })
  const fits = computed(() => size.value.width >= SMALLEST.width && size.value.height >= SMALLEST.height)
  const drawing = computed(() => (fits.value ? draw(size.value) : undefined))

  onMounted(() => {
    const host = element.value
    if (!host) return
    const painter = createPainter(host)
    const observer = new ResizeObserver(() => (size.value = { width: host.clientWidth, height: host.clientHeight }))
    observer.observe(host)
    const paint = (): void => drawing.value && painter.paint(drawing.value.layers, size.value)
    watch(drawing, paint)
    // A font arrives only once some text has asked for it.
    document.fonts.addEventListener('loadingdone', paint)
    onScopeDispose(() => {
      document.fonts.removeEventListener('loadingdone', paint)
      observer.disconnect()
      painter.dispose()
    })
  })
  return drawing
}
