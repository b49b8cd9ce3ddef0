<script setup lang="ts">
// Shows a drawing, and lets the planner move about in it, point at things, select and move them, and draw closures.
import { computed, defineAsyncComponent, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Ghost } from '../../src-main/pictures/adjusting/ghosts'
import type { Closing, Selection } from '../../src-main/pictures/drawn-closure'
import type { Frame, Size } from '../../src-main/pictures/marks/frame'
import { targetAt, type Drawing } from '../../src-main/pictures/marks/targets'
import type { Grip } from '../../src-main/railway/adjust/grip'
import type { Move, Moved } from '../../src-main/railway/adjust/move'
import type { Guess } from '../../src-main/railway/model/guesses'
import { useDragging } from '../adjust/dragging'
import DragLayer from '../adjust/DragLayer.vue'
import { askForGap } from '../room/ask-for-gap'
import { useDayStore } from '../stores/day'
import { useViewStore } from '../stores/view'
import { positionOf, useGestures } from './gestures'
import { usePainting } from './painting'
import PictureTooltip from './PictureTooltip.vue'
import { usePictureStore } from './store'

const GuessMenu = defineAsyncComponent(() => import('../guesses/GuessMenu.vue'))
const TrainMenu = defineAsyncComponent(() => import('./TrainMenu.vue'))

const props = defineProps<{
  label: string
  draw: (size: Size) => Drawing
  closing: (frame: Frame, selection: Selection) => Closing
  ghostOf: (move: Move, moved: Moved, frame: Frame) => Ghost
  /** What the keys can move of the selected train, or else of the selected closure. */
  gripsOf: (train?: string, closure?: string) => Grip[]
  hasDistance?: boolean
}>()

const view = useViewStore()
const store = usePictureStore()
const shown = useDayStore()
const root = useTemplateRef('root')
const drawing = usePainting(useTemplateRef('canvas'), size => props.draw(size))
const frame = computed(() => drawing.value?.frame)

const question = shallowRef<{ guess: Guess; x: number; y: number }>()

const {
  press,
  selection,
  keys,
  listeners: gestures,
} = useGestures(frame, props.hasDistance, {
  click(x, y) {
    const target = targetAt(drawing.value?.targets ?? [], x, y)
    const corner = root.value?.getBoundingClientRect()
    if (target?.closure !== undefined) selectClosure(target.closure)
    if (target?.guess && corner) question.value = { guess: target.guess, x: corner.left + x, y: corner.top + y - 8 }
    else if (target?.gap) askForGap(target.gap)
    else if (target?.place) view.selectedPlace = target.place
    else view.selectedTrain = target?.train
  },
  select() {
    if (!band.value || !store.tool) return
    const { time, closes } = band.value
    view.openDrawnClosure({ type: store.tool, closes, from: time.from, until: time.to })
    store.tool = undefined
  },
})

const closuresInSight = computed(() => [...new Set(drawing.value?.targets.flatMap(({ closure }) => closure ?? []))])
const selectedClosure = computed(() => closuresInSight.value.find(id => shown.sourceOf(id) === view.selectedRequest))

function selectClosure(id: string): void {
  view.selectedTrain = undefined
  view.selectedRequest = shown.sourceOf(id)
}

const dragging = useDragging(drawing, () => props.gripsOf(view.selectedTrain, selectedClosure.value))
const { isHolding } = dragging
const listeners = {
  ...gestures,
  pointerdown(event: PointerEvent) {
    dragging.pointerdown(event)
    gestures.pointerdown(event)
  },
  pointermove: (event: PointerEvent) =>
    dragging.pointermove(event) ? gestures.pointercancel() : gestures.pointermove(event),
  pointerup() {
    dragging.pointerup()
    gestures.pointerup()
  },
  pointercancel() {
    dragging.letGo()
    gestures.pointercancel()
  },
  blur: dragging.letGo,
}

const band = computed(() => {
  if (!frame.value || !selection.value) return undefined
  const closing = props.closing(frame.value, selection.value)
  return { ...closing, box: frame.value.box(closing.time, closing.distance, 9) }
})

const pointer = shallowRef<[number, number]>()
const hovered = computed(() => {
  if (!pointer.value || press.value?.moved || isHolding.value || store.tool || menu.value || question.value)
    return undefined
  const target = targetAt(drawing.value?.targets ?? [], ...pointer.value)
  const corner = root.value?.getBoundingClientRect()
  if (!target || !corner) return undefined
  const [x, y] = pointer.value
  return { target, grip: dragging.gripAt(x, y), details: target.describe(x, y), x: corner.left + x, y: corner.top + y }
})
const hoveredLine = computed(() => {
  const shape = hovered.value?.target.shape
  return shape && 'line' in shape ? shape.line.join(' ') : undefined
})

const menu = shallowRef<{ train: string; x: number; y: number }>()

function openMenu(event: MouseEvent): void {
  const train = targetAt(drawing.value?.targets ?? [], ...positionOf(event))?.train ?? view.selectedTrain
  if (train === undefined) return
  view.selectedTrain = train
  menu.value = { train, x: event.clientX, y: event.clientY }
}

const trainsInSight = computed(() => [...new Set(drawing.value?.targets.flatMap(({ train }) => train ?? []))])
const announcement = ref('')

function stepTrain(by: 1 | -1): void {
  const trains = trainsInSight.value
  const current = trains.findIndex(id => id === view.selectedTrain)
  view.selectedTrain = trains.at((Math.max(current, by > 0 ? -1 : 0) + by) % trains.length)
  announcement.value = view.selectedTrain === undefined ? '' : `Train ${shown.nameOf(view.selectedTrain)}`
}

keys.set('n', () => stepTrain(1))
keys.set('p', () => stepTrain(-1))
keys.set('w', () => {
  const closures = closuresInSight.value
  const next = closures.at((closures.indexOf(selectedClosure.value ?? '') + 1) % closures.length)
  if (next === undefined) return
  selectClosure(next)
  announcement.value = `Closure ${shown.nameOf(next)}`
})
keys.set('Escape', () => {
  if (store.tool) store.tool = undefined
  else {
    view.selectedTrain = undefined
    view.highlights = []
  }
})

function keydown(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (dragging.keydown(event)) return event.preventDefault()
  const action = keys.get(event.key)
  if (!action) return
  event.preventDefault()
  action()
}

watch(() => store.tool, listeners.pointercancel)

const cursor = computed(() => {
  if (store.tool) return 'crosshair'
  if (press.value?.moved || isHolding.value) return 'grabbing'
  const grip = hovered.value?.grip
  if (!grip) return hovered.value ? 'pointer' : 'grab'
  if (grip.kind === 'path' || (grip.kind === 'closure' && grip.part === 'whole')) return 'move'
  return grip.kind === 'track' || frame.value?.swapped ? 'ns-resize' : 'ew-resize'
})
const summary = computed(() => {
  const { from, to } = frame.value?.time.shown ?? store.time
  return `${props.label}, ${shown.clock(from)}–${shown.clock(to)}, ${trainsInSight.value.length} trains`
})
</script>

<template>
  <div
    ref="root"
    class="picture"
    role="application"
    tabindex="0"
    :aria-label="summary"
    aria-description="Arrows pan. Plus and minus zoom. N and P select the next and the previous train, and W a closure. M picks it up, to move and pin it."
    :aria-busy="!drawing"
    :data-frame="frame && JSON.stringify(frame)"
    :style="{ cursor }"
    v-on="listeners"
    @mousemove="pointer = positionOf($event)"
    @mouseleave="pointer = undefined"
    @keydown="keydown"
    @contextmenu.prevent="openMenu"
  >
    <div ref="canvas" class="layer" />
    <svg class="layer" aria-hidden="true">
      <polyline v-if="hoveredLine" :points="hoveredLine" />
      <template v-if="band">
        <rect v-bind="band.box" />
        <text :x="band.box.x" :y="band.box.y - 5">
          {{ shown.clock(band.time.from) }}–{{ shown.clock(band.time.to) }}
        </text>
      </template>
    </svg>
    <DragLayer v-if="isHolding && frame" :frame :ghost-of />
    <span class="unseen" aria-live="polite">{{ announcement }}</span>
    <PictureTooltip v-if="hovered" :details="hovered.details" :x="hovered.x" :y="hovered.y" />
    <GuessMenu v-if="question" v-bind="question" @close="question = undefined" />
    <TrainMenu v-if="menu" v-bind="menu" @close="menu = undefined" />
  </div>
</template>

<style scoped>
/* On a layer of its own, so that pointing never repaints the picture. */
svg {
  will-change: transform;
}

polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 6;
  stroke-linejoin: round;
  opacity: 0.3;
}

rect {
  fill: var(--accent);
  fill-opacity: 0.18;
  stroke: var(--accent);
}

text {
  fill: var(--accent);
  stroke: var(--surface);
  stroke-width: 3;
  paint-order: stroke;
  font-weight: 600;
}

.unseen {
  position: absolute;
  clip-path: inset(50%);
}
</style>
