// Panning, zooming and dragging out a box, by mouse and keyboard.
import { shallowRef, type Ref } from 'vue'
import type { AxisSpan } from '../../src-main/pictures/content/corridor'
import type { Selection } from '../../src-main/pictures/drawn-closure'
import { middleOf, shifted, zoomed, type Frame } from '../../src-main/pictures/marks/frame'
import type { Day } from '../../src-main/railway/calendar/day'
import { MINUTE } from '../../src-main/railway/calendar/time'
import { useDayStore } from '../stores/day'
import { usePictureStore } from './store'

export type Axes = 'time' | 'distance' | 'both'

const SHORTEST = { time: 5 * MINUTE, km: 0.5 }
export const ZOOM_STEP = 1.5
const PAN_SHARE = 0.1
/** A press that moves less, in pixels, is a click. */
export const CLICK_SLACK = 4

/** A factor under 1 zooms in. Without a pivot, the middle stays where it is. */
export function zoom(axes: Axes, factor: number, pivot?: { time: number; km: number }): void {
  const store = usePictureStore()
  const { time, distance } = store
  if (axes !== 'distance') store.time = zoomed(time, pivot?.time ?? middleOf(time), factor, SHORTEST.time)
  if (axes !== 'time') store.distance = zoomed(distance, pivot?.km ?? middleOf(distance), factor, SHORTEST.km)
}

export function positionOf(event: MouseEvent): [number, number] {
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect()
  return [event.clientX - left, event.clientY - top]
}

interface Listener {
  click(x: number, y: number): void
  select(selection: Selection): void
}

const between = (a: number, b: number): AxisSpan => ({ from: Math.min(a, b), to: Math.max(a, b) })

/** `hasDistance` is false for a picture that moves in time only. */
export function useGestures(frame: Readonly<Ref<Frame | undefined>>, hasDistance: boolean, listener: Listener) {
  const store = usePictureStore()
  const shown = useDayStore()
  const press = shallowRef<{ at: [number, number]; frame: Frame; day?: Day; moved: boolean }>()
  const selection = shallowRef<Selection>()

  function pointerdown(event: PointerEvent): void {
    if (event.button > 1 || !frame.value) return
    ;(event.currentTarget as HTMLElement).setPointerCapture(event.pointerId)
    press.value = { at: positionOf(event), frame: frame.value, day: shown.day, moved: false }
  }

  function pointermove(event: PointerEvent): void {
    if (!press.value) return
    const { at, frame: start, day, moved } = press.value
    const [x, y] = positionOf(event)
    if (!moved && Math.hypot(x - at[0], y - at[1]) < CLICK_SLACK) return
    if (!moved) press.value = { ...press.value, moved: true }
    const [from, to] = [start.valuesAt(...at), start.valuesAt(x, y)]
    if (store.tool && event.buttons === 1) {
      selection.value = { time: between(from.time, to.time), distance: between(from.km, to.km) }
      return
    }
    // A drag across midnight changes the day from which times count.
    store.time = shifted(start.time.shown, from.time - to.time + (day === undefined ? 0 : shown.startOf(day)))
    if (hasDistance) store.distance = shifted(start.distance.shown, from.km - to.km)
  }

  function pointercancel(): void {
    press.value = selection.value = undefined
  }

  function pointerup(): void {
    if (selection.value) listener.select(selection.value)
    else if (press.value && !press.value.moved) listener.click(...press.value.at)
    pointercancel()
  }

  function wheel(event: WheelEvent): void {
    if (!frame.value) return
    const pivot = frame.value.valuesAt(...positionOf(event))
    const overNames = pivot.time < frame.value.time.shown.from
    // There the wheel scrolls through the tracks.
    if (overNames && !hasDistance) return
    event.preventDefault()
    if (!event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY)) return pan(event.deltaX / 800, 0)
    const axes = !hasDistance
      ? 'time'
      : event.ctrlKey || event.metaKey
        ? 'both'
        : event.shiftKey || overNames
          ? 'distance'
          : 'time'
    // With Shift held, some systems turn the wheel sideways.
    const turn = Math.max(-300, Math.min(300, event.deltaY || event.deltaX))
    zoom(axes, Math.exp(turn / 500), pivot)
  }

  /** By shares of what is in sight, across and down. */
  function pan(across: number, down: number): void {
    const [inTime, inDistance] = frame.value?.orient(across, down) ?? [0, 0]
    const { time, distance } = store
    store.time = shifted(time, inTime * (time.to - time.from))
    if (hasDistance) store.distance = shifted(distance, inDistance * (distance.to - distance.from))
  }

  const keys = new Map<string, () => void>([
    ['ArrowLeft', () => pan(-PAN_SHARE, 0)],
    ['ArrowRight', () => pan(PAN_SHARE, 0)],
    ['+', () => zoom('time', 1 / ZOOM_STEP)],
    ['=', () => zoom('time', 1 / ZOOM_STEP)],
    ['-', () => zoom('time', ZOOM_STEP)],
    ['Home', store.showEverything],
    ['c', store.showChanges],
  ])
  if (hasDistance) {
    keys.set('ArrowUp', () => pan(0, -PAN_SHARE))
    keys.set('ArrowDown', () => pan(0, PAN_SHARE))
    keys.set('PageUp', () => zoom('distance', 1 / ZOOM_STEP))
    keys.set('PageDown', () => zoom('distance', ZOOM_STEP))
  }

  return { press, selection, keys, listeners: { pointerdown, pointermove, pointerup, pointercancel, wheel } }
}
