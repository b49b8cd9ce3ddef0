<script setup lang="ts">
import { computed } from 'vue'
import type { JobOutput } from '../../src-main/desktop/api'
import { countOf } from '../common/words'

type Report = JobOutput<'simulate'>

const { report } = defineProps<{ report: Report }>()

const percent = (share: number): string => `${(100 * share).toFixed(1)}\u00a0%`

function sentences(timetable: string, figures: Report['revision']): string[] {
  if (!figures?.saving || !figures.controlled) return []
  const { saving, uncontrolled, firstCome, controlled } = figures
  const over = firstCome.fallbacks.length > 0 ? `, in the ${countOf(saving.runs, 'run')} with no fallback` : ''
  const overHeld = percent(1 - controlled.totalDelay / uncontrolled.totalDelay)
  const held = uncontrolled.totalDelay < firstCome.totalDelay ? ` Against held orders it saves only ${overHeld}.` : ''
  return [
    `On the ${timetable}, against first come, first served, control saves ${percent(saving.totalDelay)} of the total ` +
      `delay, and ${percent(saving.secondaryDelay)} of the secondary${over}.${held}`,
  ]
}

const lines = computed(() => [...sentences('master', report), ...sentences('revision', report.revision)])
</script>

<template>
  <div v-if="lines.length > 0" role="note" aria-label="Saving">
    <p v-for="line in lines" :key="line">{{ line }}</p>
    <p class="muted">Only control changes tracks, and knows every delay in advance.</p>
  </div>
</template>

<style scoped>
div {
  /* As wide as the table above it, and no wider. */
  contain: inline-size;
  padding: 6px 8px 0;
  font-size: 12px;
}
</style>
