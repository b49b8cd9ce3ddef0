<script setup lang="ts">
// A picture or the notice as it will be, or else the first calls of the timetable.
import { shallowRef, watch } from 'vue'
import type { Outcome } from '../../src-main/desktop/api'
import { runJob } from '../run-job'
import { svgUrl, type ExportInput } from './save-export'

const { input } = defineProps<{ input: ExportInput }>()

const PAUSE_MILLISECONDS = 200
const PREVIEWED_LINES = 60
const outcome = shallowRef<Outcome<string>>()

watch(
  () => input,
  (_now, _before, onCleanup) => {
    outcome.value = undefined
    let job: ReturnType<typeof runJob<'exportText'>> | undefined
    const timer = setTimeout(async () => {
      job = runJob('exportText', ['svg', 'html'].includes(input.format) ? input : { ...input, format: 'csv' })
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
  <iframe v-else-if="input.format === 'html'" class="fill" title="Preview" sandbox="" :srcdoc="outcome.value" />
  <figure v-else class="view fill">
    <figcaption class="muted">
      The timetable's first calls{{ input.format === 'csv' ? '' : ', shown as CSV' }}
    </figcaption>
    <pre class="fill scroll">{{ outcome.value.split('\n', PREVIEWED_LINES).join('\n') }}</pre>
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

figure,
pre {
  margin: 0;
}

pre {
  font-size: 11px;
}
</style>
