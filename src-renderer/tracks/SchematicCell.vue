<script setup lang="ts">
// One station or section of the schematic. Each track is a button that spans its lane.
import { computed } from 'vue'
import {
  CAPTION_SIZE,
  LANE_HEIGHT,
  type SchematicCell,
  type SchematicRow,
} from '../../src-main/pictures/schematic/schematic'

const { cell, row } = defineProps<{
  cell: SchematicCell
  row: SchematicRow
  name: string
  chosen?: string
  closed: string[]
}>()
const emit = defineEmits<{ press: [track: string, extending: boolean] }>()

const ROOM = { above: 34, below: 16 }
const top = computed(() => row.top - ROOM.above)
const height = computed(() => row.bottom + ROOM.below - top.value)
const isStation = computed(() => cell.place.kind === 'station')
</script>

<template>
  <svg :width="cell.width" :height :viewBox="`0 ${top} ${cell.width} ${height}`" :class="cell.place.kind">
    <rect v-if="isStation" class="ground" x="0" :y="top + 3" :width="cell.width" :height="height - 9" rx="4" />
    <text class="caption" :x="cell.width / 2" :y="top + 16" :font-size="isStation ? CAPTION_SIZE : 10">
      {{ cell.caption }}
    </text>
    <polyline v-for="(line, at) in cell.leads" :key="`lead ${at}`" :points="line.join(' ')" />
    <polyline
      v-for="(line, at) in cell.crossovers"
      :key="`crossover ${at}`"
      class="crossover"
      :class="{ guess: cell.areCrossoversGuessed }"
      :points="line.join(' ')"
    />
    <g
      v-for="{ track, y, from, to, label, hasPlatform, isGuess } in cell.tracks"
      :key="track"
      role="button"
      tabindex="0"
      :aria-label="`${name}, track ${track}`"
      :aria-pressed="chosen === track"
      @pointerdown.left="emit('press', track, $event.shiftKey)"
      @keydown.enter.space.prevent="emit('press', track, $event.shiftKey)"
    >
      <title>
        {{ name }}, track {{ track }}{{ isGuess ? ' (guessed)' : ''
        }}{{ closed.includes(track) ? ' (has a closure)' : '' }}
      </title>
      <rect class="lane" x="0" :y="y - LANE_HEIGHT / 2" :width="cell.width" :height="LANE_HEIGHT" />
      <line v-if="closed.includes(track)" class="closed" :x1="from" :x2="to" :y1="y" :y2="y" />
      <line v-if="chosen === track" class="chosen" :x1="0" :x2="cell.width" :y1="y" :y2="y" />
      <line :class="{ guess: isGuess }" :x1="from" :x2="to" :y1="y" :y2="y" />
      <rect v-if="hasPlatform" class="platform" :x="(from + to) / 2 - 16" :y="y + 2" width="32" height="2.5" />
      <text :x="(from + to) / 2" :y="y - 3.5" font-size="10">{{ label }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}

.ground {
  fill: var(--chrome);
}

text {
  fill: var(--text-muted);
  text-anchor: middle;
}

.station .caption {
  fill: var(--text);
  font-weight: 600;
}

line,
polyline {
  fill: none;
  stroke: var(--text);
  stroke-width: 1.8;
}

.crossover {
  stroke-width: 1.2;
}

.guess {
  stroke: var(--warning);
  stroke-dasharray: 4 2;
}

.platform {
  fill: var(--border-strong);
}

.lane {
  fill: transparent;
}

g {
  cursor: pointer;
}

g:hover .lane {
  fill: var(--accent-soft);
  fill-opacity: 0.6;
}

g:focus:not(:focus-visible) {
  outline: none;
}

.chosen,
.closed {
  stroke: var(--accent);
  stroke-width: 9;
  opacity: 0.4;
}

.closed {
  stroke: var(--danger);
}
</style>
