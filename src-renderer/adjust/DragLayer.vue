<script setup lang="ts">
// All that changes while something is moved. The picture beneath is not drawn again.
import { computed } from 'vue'
import type { Ghost } from '../../src-main/pictures/adjusting/ghosts'
import type { Frame } from '../../src-main/pictures/marks/frame'
import type { Move, Moved } from '../../src-main/railway/adjust/move'
import { countOf } from '../common/words'
import { useHandStore } from './hand-store'
import { conflictWords, moveWords } from './move-words'

const props = defineProps<{ frame: Frame; ghostOf: (move: Move, moved: Moved, frame: Frame) => Ghost }>()
const hand = useHandStore()

const shown = computed(() => {
  if (!hand.held) return undefined
  const { move, moved } = hand.held
  const keys = move.grip.kind === 'track' ? 'Arrows choose the track' : 'Arrows move it, and choose what to move'
  return {
    ghost: props.ghostOf(move, moved, props.frame),
    title: moveWords(move, moved),
    conflicts: conflictWords(move, moved),
    keys,
  }
})
const clip = computed(() => {
  const { x, y, width, height } = props.frame.plot
  return `xywh(${x - 8}px ${y - 8}px ${width + 16}px ${height + 16}px)`
})
</script>

<template>
  <template v-if="shown">
    <svg aria-hidden="true" :style="{ clipPath: clip }">
      <rect v-for="(box, at) in shown.ghost.boxes" :key="at" v-bind="box" />
      <polyline v-for="(line, at) in shown.ghost.lines" :key="at" :points="line.join(' ')" />
      <circle v-for="([cx, cy], at) in shown.ghost.handles" :key="at" class="handle" :cx :cy r="4.5" />
      <circle v-for="([cx, cy], at) in shown.ghost.conflicts" :key="at" class="conflict" :cx :cy r="7" />
    </svg>
    <Teleport to="body">
      <div class="readout" role="status" aria-label="Moving">
        <strong>{{ shown.title }}</strong>
        <p v-if="shown.conflicts.length > 0" class="danger clip">
          {{ countOf(shown.conflicts.length, 'new conflict') }}. {{ shown.conflicts[0] }}
        </p>
        <p v-else class="success">No new conflict</p>
        <p class="muted">{{ shown.keys }} · Enter or letting go pins it · Esc puts it back</p>
      </div>
    </Teleport>
  </template>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  pointer-events: none;
  will-change: transform;
}

polyline,
rect,
.handle {
  fill: none;
  stroke: var(--accent);
  stroke-width: 2.5;
  stroke-linejoin: round;
}

rect {
  fill: var(--accent);
  fill-opacity: 0.25;
  stroke-width: 1.5;
}

.handle {
  fill: var(--surface);
}

.conflict {
  fill: var(--danger);
  fill-opacity: 0.25;
  stroke: var(--danger);
  stroke-width: 2;
}

/* Over the bars at the top, where it hides no train. */
.readout {
  position: fixed;
  top: 44px;
  right: 12px;
  z-index: 10;
  width: min(720px, 60vw);
  padding: 4px 10px;
  border: 1px solid var(--accent);
  border-radius: 4px;
  background: var(--surface);
  font-size: 12px;
  pointer-events: none;
  will-change: transform;
}
</style>
