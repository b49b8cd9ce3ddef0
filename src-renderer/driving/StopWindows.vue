<script setup lang="ts">
// When an extra train is to reach and to leave one of its stops. Every time is optional.
import type { WindowEntry } from '../../src-main/railway/file/project-file'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { useProjectStore } from '../stores/project'

const EVENTS = [
  { event: 'arrival', word: 'Arr.' },
  { event: 'departure', word: 'Dep.' },
] as const
const FIELDS = ['earliest', 'wish', 'latest'] as const

defineProps<{ path: string }>()
const stop = defineModel<{ station: string; arrival?: WindowEntry; departure?: WindowEntry }>({ required: true })
const store = useProjectStore()

function set(event: 'arrival' | 'departure', field: (typeof FIELDS)[number], time: string | undefined): void {
  const window = { ...stop.value[event], [field]: time }
  stop.value = { ...stop.value, [event]: Object.values(window).some(Boolean) ? window : undefined }
}
</script>

<template>
  <div v-for="{ event, word } in EVENTS" :key="event" class="row">
    <span class="muted">{{ word }}</span>
    <ValueInput
      v-for="field in FIELDS"
      :key="field"
      bare
      :label="`${store.stationName(stop.station)}: ${event}, ${field}`"
      :placeholder="field"
      :path="`${path}.${event}.${field}`"
      :notation="TIME"
      :model-value="stop[event]?.[field]"
      @update:model-value="set(event, field, $event)"
    />
  </div>
</template>

<style scoped>
.row {
  margin-top: -4px;
}

span {
  flex: 0 0 30px;
  line-height: 26px;
}
</style>
