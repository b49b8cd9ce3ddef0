// Moving a train or a closure in a picture, by pointer and by keys.
import { computed, type Ref } from 'vue'
import { targetAt, type Drawing, type Target } from '../../src-main/pictures/marks/targets'
import type { Grip } from '../../src-main/railway/adjust/grip'
import type { Move, Moved } from '../../src-main/railway/adjust/move'
import { MINUTE } from '../../src-main/railway/calendar/time'
import { CLICK_SLACK, positionOf } from '../diagram/gestures'
import { usePictureStore } from '../diagram/store'
import { useDayStore } from '../stores/day'
import { useViewStore } from '../stores/view'
import { useHandStore } from './hand-store'
import { useRepairStore } from './repair-store'

/** In pixels: how near a headway draws what is dragged, and the least that one step of it is wide. */
const [PULL, STEP_WIDTH] = [5, 1.5]
const STEPS = [1, 6, 30]
/** A key stops at a headway that is less than half its step away. */
const KEY_SNAPPING = { step: MINUTE, reach: MINUTE / 2 - 1 }

/** `gripsOf` lists what the keys can take of the selected train or closure in this picture. */
export function useDragging(drawing: Readonly<Ref<Drawing | undefined>>, gripsOf: () => Grip[]) {
  const [hand, view, store, shown] = [useHandStore(), useViewStore(), usePictureStore(), useDayStore()]
  const repairs = useRepairStore()
  const picture = Symbol()
  const held = computed(() => (hand.held?.by === picture ? hand.held : undefined))
  let press: { grip: Grip; at: [number, number]; isDragged: boolean } | undefined
  let wanted = 0

  /** A path, and the body of a closure, must be selected first. Otherwise a dense diagram could not be panned. */
  function gripAt(x: number, y: number): Grip | undefined {
    const isSelected = ({ train, closure }: Target): boolean =>
      closure === undefined
        ? train !== undefined && train === view.selectedTrain
        : view.selectedTrain === undefined && shown.sourceOf(closure) === view.selectedRequest
    const targets = drawing.value?.targets.filter(target => target.grip) ?? []
    const own = targetAt(targets.filter(isSelected), x, y)?.grip?.(x, y)
    const any = own ?? targetAt(targets, x, y)?.grip?.(x, y)
    return own ?? (any?.kind === 'track' || (any?.kind === 'closure' && any.part !== 'whole') ? any : undefined)
  }

  function pickUp(grip: Grip): boolean {
    const move = hand.moveOf(store.subject, grip)
    if (!move) return false
    wanted = 0
    hand.held = { move, moved: move.by(0, { step: 1, reach: 0 }), by: picture }
    if (grip.kind === 'track') update(() => move.onto(trackOf(move, move.journey?.revised) ?? move.tracks[0]))
    repairs.prepare()
    return true
  }

  function update(moved: (move: Move) => Moved): void {
    if (held.value) hand.held = { ...held.value, moved: moved(held.value.move) }
  }

  const trackOf = ({ grip }: Move, calls: Moved['calls']): string | undefined =>
    grip.kind === 'track' ? calls?.[grip.call][grip.field] : undefined
  const trackAt = ({ tracks }: Move, row: number): string => tracks[Math.max(0, Math.min(tracks.length - 1, row))]

  function pointerdown(event: PointerEvent): void {
    const at = positionOf(event)
    const grip = event.button === 0 && !store.tool ? gripAt(...at) : undefined
    hand.held = undefined
    press = grip && { grip, at, isDragged: false }
  }

  /** Whether the pointer is moving something, and so does not pan. */
  function pointermove(event: PointerEvent): boolean {
    const frame = drawing.value?.frame
    if (!press || !frame) return false
    const [x, y] = positionOf(event)
    const [across, down] = [x - press.at[0], y - press.at[1]]
    if (!press.isDragged) {
      if (Math.hypot(across, down) < CLICK_SLACK) return false
      const pans = press.grip.kind === 'track' && Math.abs(across) > Math.abs(down)
      press = !pans && pickUp(press.grip) ? { ...press, isDragged: true } : undefined
      if (!press) return false
    }
    const [from, to] = [frame.valuesAt(...press.at), frame.valuesAt(x, y)]
    const perPixel = 1 / frame.time.pixelsPerUnit
    const step = STEPS.find(each => each >= STEP_WIDTH * perPixel) ?? MINUTE
    const reach = event.altKey ? 0 : PULL * perPixel
    update(move =>
      move.grip.kind === 'track'
        ? move.onto(trackAt(move, Math.floor(to.km)))
        : move.by(to.time - from.time, { step, reach }),
    )
    return true
  }

  /** What is let go where it was picked up makes no pin. */
  function pointerup(): void {
    const { move, moved } = (press?.isDragged && held.value) || {}
    press = undefined
    if (!move || !moved) return
    if (moved.shift !== 0 || trackOf(move, moved.calls) !== trackOf(move, move.journey?.revised)) hand.putDown()
    else letGo()
  }

  function letGo(): void {
    press = undefined
    if (held.value) hand.held = undefined
  }

  function shiftBy(sign: number, isFine: boolean): void {
    update(move => {
      const step = move.project.policy.resolution
      wanted = isFine ? (held.value?.moved.shift ?? 0) + sign * step : wanted + sign * MINUTE
      return move.by(wanted, isFine ? { step, reach: 0 } : KEY_SNAPPING)
    })
  }

  function takeNext(by: number): void {
    const { move, moved } = held.value ?? {}
    if (!move) return
    if (move.grip.kind === 'track')
      return update(() => move.onto(trackAt(move, move.tracks.indexOf(trackOf(move, moved?.calls) ?? '') + by)))
    const grips = gripsOf()
    const at = grips.findIndex(grip => JSON.stringify(grip) === JSON.stringify(move.grip))
    const next = grips.at((at + by) % grips.length)
    if (next) pickUp(next)
  }

  /** Whether the key was for moving. */
  function keydown({ key, shiftKey }: KeyboardEvent): boolean {
    if (!held.value) {
      const grip = key.toLowerCase() === 'm' ? gripsOf().at(0) : undefined
      return !!grip && pickUp(grip)
    }
    const arrow = ARROWS.get(key)
    const [inTime, across] = (arrow && drawing.value?.frame.orient(...arrow)) ?? [0, 0]
    if (key === 'Enter') hand.putDown()
    else if (key === 'Escape') letGo()
    else if (across !== 0) takeNext(across)
    else if (inTime !== 0 && held.value.move.grip.kind !== 'track') shiftBy(inTime, shiftKey)
    else return false
    return true
  }

  return { isHolding: computed(() => !!held.value), gripAt, pointerdown, pointermove, pointerup, letGo, keydown }
}

const ARROWS = new Map<string, [number, number]>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
])
