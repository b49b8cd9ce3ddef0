<script setup lang="ts">
// What works need beyond their own track and hours.
import { computed, watch } from 'vue'
import type { MaintenanceEntry } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import { MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { useProjectStore } from '../stores/project'
import SlowingFields from './SlowingFields.vue'

const request = defineModel<MaintenanceEntry>({ required: true })
const store = useProjectStore()

const leavesATrack = computed(() =>
  request.value.closes.some(
    ({ section = '', track }) => track !== undefined && (store.project.sections.get(section)?.tracks.length ?? 0) > 1,
  ),
)
watch(leavesATrack, leaves => leaves || (request.value.beside = undefined))
</script>

<template>
  <div class="group stack">
    <ValueInput
      v-model="request.buffer"
      label="Buffer, to take and hand back the track"
      placeholder="minutes on each side"
      path="buffer"
      :notation="MINUTES"
    />
    <CheckInput
      v-if="leavesATrack || request.beside"
      label="Trains slow down on the other tracks"
      :model-value="!!request.beside"
      @update:model-value="request.beside = $event ? {} : undefined"
    />
    <SlowingFields v-if="request.beside" v-model="request.beside" within="beside." />
  </div>
</template>
