<script setup lang="ts">
import { computed } from 'vue'
import type { Duration } from '../../src-main/railway/calendar/time'
import { MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import IconButton from '../common/IconButton.vue'
import { stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { useProjectStore } from '../stores/project'

export interface FormStop {
  station: string
  dwell?: Duration
}

const { route } = defineProps<{ route: string[] }>()
const stops = defineModel<FormStop[]>({ required: true })
const store = useProjectStore()

const passed = computed(() => {
  const others = route.slice(1, -1).filter(id => !stops.value.some(({ station }) => station === id))
  return stationCandidates(store.project, others)
})

function add(station: string | undefined): void {
  if (station === undefined) return
  stops.value = [...stops.value, { station }].sort((a, b) => route.indexOf(a.station) - route.indexOf(b.station))
}
</script>

<template>
  <h3 v-if="stops.length > 0">Stops, and the least dwell</h3>
  <div v-for="(stop, index) in stops" :key="stop.station" class="row stop">
    <span class="fill clip">{{ store.stationName(stop.station) }}</span>
    <ValueInput
      bare
      placeholder="usual"
      :label="`Dwell at ${store.stationName(stop.station)}`"
      :path="`stops.${index}`"
      :notation="MINUTES"
      :model-value="stop.dwell"
      @update:model-value="stops = stops.with(index, { ...stop, dwell: $event })"
    />
    <IconButton
      icon="close"
      :label="`Do not stop at ${store.stationName(stop.station)}`"
      @click="stops = stops.toSpliced(index, 1)"
    />
  </div>
  <SearchSelect
    v-if="passed.length > 0"
    bare
    label="Add a stop"
    placeholder="Add a stop"
    :candidates="passed"
    :model-value="''"
    @update:model-value="add"
  />
</template>

<style scoped>
.stop {
  margin-top: -4px;
}

.stop > span {
  line-height: 26px;
}

.stop > .field {
  flex: 0 0 96px;
}
</style>
