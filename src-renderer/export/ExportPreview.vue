<script setup lang="ts">
// The picture as it will be printed, or the first lines of a text file.
import { shallowRef, watch } from 'vue'
import type { Outcome } from '../../src-main/desktop/api'
import { runJob } from '../run-job'
import { svgUrl, type ExportInput } from './save-export'

const { input, extension } = defineProps<{ input: ExportInput; extension: string }>()

const PAUSE_MILLISECONDS = 200
const MOST_CHARACTERS = 4000
const outcome = shallowRef<Outcome<string>>()

watch(
  () => input,
  (_now, _before, onCleanup) => {
    outcome.value = undefined
    let job: ReturnType<typeof runJob<'exportText'>> | undefined
    const timer = setTimeout(async () => {
      job = runJob('exportText', input)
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
  <img v-else-if="extension === 'svg'" :src="svgUrl(outcome.value)" alt="Preview" />
  <pre v-else aria-label="Preview">{{ outcome.value.slice(0, MOST_CHARACTERS) }}</pre>
</template>

<style scoped>
img {
  max-width: 100%;
  max-height: 100%;
  margin: auto;
  box-shadow: 0 1px 5px rgb(0 0 0 / 30%);
}

pre {
  flex: 1;
  margin: 0;
  overflow: auto;
  font-size: 11px;
}
</style>
