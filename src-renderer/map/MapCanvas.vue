<script setup lang="ts">
// Paints the map, and lets the planner move about in it, point at things and choose stations.
import { computed, shallowRef, useTemplateRef } from 'vue'
import { drawMap } from '../../src-main/pictures/map/draw-map'
import { panned, pixelOf, viewOfAll, zoomed, type MapView } from '../../src-main/pictures/map/map-view'
import type { Size } from '../../src-main/pictures/marks/frame'
import { targetAt } from '../../src-main/pictures/marks/targets'
import { positionOf, ZOOM_STEP } from '../diagram/gestures'
import { usePainting } from '../diagram/painting'
import PictureTooltip from '../diagram/PictureTooltip.vue'
import { usePictureStore } from '../diagram/store'
import { useViewStore } from '../stores/view'
import { useMapStore } from './map-store'

/** In pixels: how far a click may slip, and how far an arrow key pans. */
const MOVE = { slip: 4, key: 80 }

const store = useMapStore()
const pictures = usePictureStore()
const view = useViewStore()
const root = useTemplateRef('root')

/** Where only some stations have coordinates, the others are drawn for orientation, and those are what is looked at. */
function opening(size: Size): MapView {
  const { spots, located } = store.places
  const shown = [...spots].filter(([id]) => located.size < 2 || located.has(id))
  return viewOfAll(
    shown.map(([, spot]) => spot),
    size,
  )
}

const drawing = usePainting(useTemplateRef('canvas'), size => {
  const shown = { ...(store.view ?? opening(size)), ...size }
  const emphasis = { palette: pictures.emphasis.palette, route: store.route ?? store.picked, colours: store.colours }
  return { ...drawMap(store.content, store.places, shown, emphasis), shown }
})

function move(change: (shown: MapView & Size) => MapView): void {
  if (drawing.value) store.view = change(drawing.value.shown)
}

const zoom = (factor: number): void => move(shown => zoomed(shown, factor))
const showEverything = (): void => move(size => viewOfAll([...store.places.spots.values()], size))

function bringIntoSight(station: string): void {
  move(shown => {
    const centre = store.places.spots.get(station) ?? shown.centre
    const [x, y] = pixelOf(shown, shown, centre)
    return x > 0 && y > 0 && x < shown.width && y < shown.height ? shown : { ...shown, centre }
  })
}

defineExpose({ zoom, showEverything, bringIntoSight })

const pointer = shallowRef<[number, number]>()
const press = shallowRef<{ at: [number, number]; from: MapView; moved: boolean }>()

function down(event: PointerEvent): void {
  if (event.button !== 0 || !drawing.value) return
  press.value = { at: positionOf(event), from: drawing.value.shown, moved: false }
  root.value?.setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  pointer.value = positionOf(event)
  if (!press.value) return
  const [dx, dy] = [pointer.value[0] - press.value.at[0], pointer.value[1] - press.value.at[1]]
  if (!press.value.moved && Math.hypot(dx, dy) < MOVE.slip) return
  press.value = { ...press.value, moved: true }
  store.view = panned(press.value.from, dx, dy)
}

function up(event: PointerEvent): void {
  const isClick = press.value?.moved === false
  press.value = undefined
  if (!isClick) return
  const place = targetAt(drawing.value?.targets ?? [], ...positionOf(event))?.place
  const section = place?.kind === 'section' ? store.content.project.sections.get(place.id) : undefined
  if (place) view.selectedPlace = place
  if (place?.kind === 'station') store.pick(place.id, event.shiftKey)
  else store.picked = section ? [section.from, section.to] : []
}

function wheel(event: WheelEvent): void {
  const [x, y] = positionOf(event)
  move(shown => zoomed(shown, ZOOM_STEP ** (-event.deltaY / 120), x - shown.width / 2, y - shown.height / 2))
}

const pan = (dx: number, dy: number) => (): void => move(shown => panned(shown, dx * MOVE.key, dy * MOVE.key))
const KEYS = new Map([
  ['ArrowLeft', pan(1, 0)],
  ['ArrowRight', pan(-1, 0)],
  ['ArrowUp', pan(0, 1)],
  ['ArrowDown', pan(0, -1)],
  ['+', () => zoom(ZOOM_STEP)],
  ['=', () => zoom(ZOOM_STEP)],
  ['-', () => zoom(1 / ZOOM_STEP)],
  ['Escape', () => void (store.picked = [])],
])

function keydown(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) KEYS.get(event.key)?.()
}

const hovered = computed(() => {
  const target = pointer.value && !press.value?.moved && targetAt(drawing.value?.targets ?? [], ...pointer.value)
  const corner = root.value?.getBoundingClientRect()
  if (!target || !corner || !pointer.value) return undefined
  return {
    details: target.describe(...pointer.value),
    x: corner.left + pointer.value[0],
    y: corner.top + pointer.value[1],
  }
})
</script>

<template>
  <div
    ref="root"
    class="picture"
    role="application"
    tabindex="0"
    :aria-label="`Map of ${store.content.stations.length} stations`"
    aria-description="Arrows pan. Plus and minus zoom. Stations can also be chosen in the bar above."
    :aria-busy="!drawing"
    :data-view="drawing && JSON.stringify(drawing.shown)"
    :style="{ cursor: press?.moved ? 'grabbing' : hovered ? 'pointer' : 'grab' }"
    @pointerdown="down"
    @pointermove="drag"
    @pointerup="up"
    @pointercancel="press = undefined"
    @pointerleave="pointer = undefined"
    @wheel.prevent="wheel"
    @keydown="keydown"
  >
    <div ref="canvas" class="layer" />
    <PictureTooltip v-if="hovered" v-bind="hovered" />
  </div>
</template>
