<script setup lang="ts">
import { computed } from 'vue'
import type { Details } from '../../src-main/pictures/marks/targets'

const { x, y } = defineProps<{ details: Details; x: number; y: number }>()
const GAP = 14

/** On the side of the pointer that has room. */
const position = computed(() => ({
  ...(x < window.innerWidth - 380 ? { left: `${x + GAP}px` } : { right: `${window.innerWidth - x + GAP}px` }),
  ...(y < window.innerHeight - 190 ? { top: `${y + GAP}px` } : { bottom: `${window.innerHeight - y + GAP}px` }),
}))
</script>

<template>
  <Teleport to="body">
    <div class="tooltip" role="tooltip" :style="position">
      <strong>{{ details.title }}</strong>
      <p v-for="(line, index) in details.lines" :key="index">{{ line }}</p>
    </div>
  </Teleport>
</template>

<style scoped>
.tooltip {
  position: fixed;
  z-index: 10;
  max-width: 360px;
  padding: 6px 9px;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
  background: var(--surface);
  box-shadow: 0 2px 8px rgb(0 0 0 / 18%);
  font-size: 12px;
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
