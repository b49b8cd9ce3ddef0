<script setup lang="ts">
// A picture or the notice as it will be, or else the first calls of the timetable.
import Papa from 'papaparse'
import { shallowRef, watch } from 'vue'
import type { Outcome } from '../../src-main/desktop/api'
import { runJob } from '../run-job'
import { isForPeople } from './choices'
import { svgUrl, type ExportInput } from './save-export'

const { input } = defineProps<{ input: ExportInput }>()

const PAUSE_MILLISECONDS = 200
const PREVIEWED_ROWS = 60
const outcome = shallowRef<Outcome<string>>()

const firstRows = (csv: string): string[][] =>
  Papa.parse<string[]>(csv, { preview: PREVIEWED_ROWS, skipEmptyLines: true }).data

watch(
  () => input,
  (_now, _before, onCleanup) => {
    outcome.value = undefined
    let job: ReturnType<typeof runJob<'exportText'>> | undefined
    const timer = setTimeout(async () => {
      job = runJob(
        'exportText',
        input.format === 'svg' || isForPeople(input.format) ? input : { ...input, format: 'csv' },
      )
      const answer = await job.outcome
      if (job) outcome.value = answer
    }, PAUSE_MILLISECONDS)
    onCleanup(() => {
      clearTimeout(timer)
      job?.cancel()
      job = undefined
    })
  },
  { immediate: true },
)
</script>

<template>
  <p v-if="!outcome" class="empty">Preparing the preview…</p>
  <p v-else-if="!outcome.ok" class="empty danger" role="alert">{{ outcome.failure.message }}</p>
  <img v-else-if="input.format === 'svg'" :src="svgUrl(outcome.value)" alt="Preview" />
  <iframe v-else-if="isForPeople(input.format)" class="fill" title="Preview" sandbox="" :srcdoc="outcome.value" />
  <figure v-else class="view fill">
    <figcaption class="muted">The first calls of the timetable</figcaption>
    <div class="fill scroll" tabindex="0">
      <table aria-label="Preview">
        <tr v-for="(cells, row) in firstRows(outcome.value)" :key="row">
          <component :is="row === 0 ? 'th' : 'td'" v-for="(cell, column) in cells" :key="column">{{ cell }}</component>
        </tr>
      </table>
    </div>
  </figure>
</template>

<style scoped>
img {
  max-width: 100%;
  max-height: 100%;
  margin: auto;
  box-shadow: 0 1px 5px rgb(0 0 0 / 30%);
}

iframe {
  border: 0;
}

figure {
  gap: 4px;
  margin: 0;
}

table {
  border-collapse: collapse;
  background: var(--surface);
  font-size: 12px;
}

th,
td {
  padding: 1px 8px;
  border-bottom: 1px solid var(--border);
  text-align: start;
  white-space: nowrap;
}
</style>
