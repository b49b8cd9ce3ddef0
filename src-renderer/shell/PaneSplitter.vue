<script setup lang="ts">
// Sizes the pane to its left (vertical) or below it (horizontal), by pointer or by arrow keys.
const { orientation, unit, min, max } = defineProps<{
  orientation: 'vertical' | 'horizontal'
  label: string
  unit: 'px' | 'vh'
  min: number
  max: number
}>()
const size = defineModel<number>({ required: true })

const KEY_STEPS = new Map([
  ['ArrowRight', 20],
  ['ArrowUp', 20],
  ['ArrowLeft', -20],
  ['ArrowDown', -20],
])

let sizeAtZero: number | undefined
const inUnits = (pixels: number): number => (unit === 'px' ? pixels : (100 * pixels) / window.innerHeight)
const position = (event: PointerEvent): number => inUnits(orientation === 'vertical' ? event.clientX : -event.clientY)

function resize(wanted: number): void {
  size.value = Math.min(max, Math.max(min, wanted))
}

function grab(event: PointerEvent): void {
  sizeAtZero = size.value - position(event)
  ;(event.target as HTMLElement).setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (sizeAtZero !== undefined) resize(sizeAtZero + position(event))
}

function release(): void {
  sizeAtZero = undefined
}
</script>

<template>
  <div
    role="separator"
    tabindex="0"
    :class="orientation"
    :aria-label="label"
    :aria-orientation="orientation"
    :aria-valuenow="Math.round(size)"
    :aria-valuemin="min"
    :aria-valuemax="max"
    @pointerdown.prevent="grab"
    @pointermove="drag"
    @lostpointercapture="release"
    @keydown="resize(size + inUnits(KEY_STEPS.get($event.key) ?? 0))"
  />
</template>

<style scoped>
div {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--border);
}

div::after {
  position: absolute;
  inset: -2px;
  content: '';
}

div:hover::after,
div:focus-visible::after {
  background: var(--accent);
}

.vertical {
  cursor: col-resize;
}

.horizontal {
  cursor: row-resize;
}
</style>
