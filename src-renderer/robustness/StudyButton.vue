<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { JobProgress } from '../../src-main/desktop/api'

defineProps<{
  running: boolean
  stale: boolean
  report?: { cancelled: boolean; incomplete: boolean }
  progress?: JobProgress<'simulate'>
}>()
const emit = defineEmits<{ cancel: [] }>()
</script>

<template>
  <span class="spacer" />
  <template v-if="running">
    <span v-if="progress" class="muted">{{ progress.stage }} {{ progress.done }} of {{ progress.total }}</span>
    <progress aria-label="Study progress" :value="progress?.done" :max="progress?.total" />
    <NButton key="cancel" size="small" @click="emit('cancel')">Cancel study</NButton>
  </template>
  <template v-else>
    <span v-if="stale" class="warning" role="status">Out of date</span>
    <span v-else-if="report?.cancelled" class="warning" role="status">Cancelled, so incomplete</span>
    <span v-else-if="report?.incomplete" class="warning" role="status">Incomplete</span>
    <NButton key="run" size="small" type="primary" attr-type="submit">Run study</NButton>
  </template>
</template>

<style scoped>
progress {
  width: 70px;
}
</style>
