<script setup lang="ts">
import { computed, reactive } from 'vue'
import { formatDuration, type Duration } from '../../../src-main/railway/calendar/time'
import type { WindowEntry } from '../../../src-main/railway/file/project-file'
import { MINUTES } from '../../common/forms/typed-values'
import ValueInput from '../../common/forms/ValueInput.vue'
import IconButton from '../../common/IconButton.vue'
import { stationCandidates } from '../../common/search/candidates'
import SearchSelect from '../../common/search/SearchSelect.vue'
import StopWindows from '../../driving/StopWindows.vue'
import { useProjectStore } from '../../stores/project'

export interface FormStop {
  station: string
  dwell?: Duration
  arrival?: WindowEntry
  departure?: WindowEntry
}

const { route } = defineProps<{ route: string[] }>()
const stops = defineModel<FormStop[]>({ required: true })
const store = useProjectStore()

const passed = computed(() => {
  const others = route.slice(1, -1).filter(id => !stops.value.some(({ station }) => station === id))
  return stationCandidates(store.project, others)
})

/** The stops whose times are being asked for, though none is typed yet. */
const opened = reactive(new Set<string>())
const isTimed = (stop: FormStop): boolean => opened.has(stop.station) || !!(stop.arrival ?? stop.departure)

function toggleTimes(index: number): void {
  const stop = stops.value[index]
  if (!isTimed(stop)) return void opened.add(stop.station)
  opened.delete(stop.station)
  stops.value = stops.value.with(index, { ...stop, arrival: undefined, departure: undefined })
}

const reversals = computed(() =>
  route.flatMap((id, index) => {
    const station = store.project.stations.get(id)
    if (!station || index === 0 || route[index - 1] !== route[index + 1]) return []
    const dwell = stops.value.find(stop => stop.station === id)?.dwell ?? station.minTurn
    return `It reverses at ${station.name}, and stands there for at least ${formatDuration(dwell)}.`
  }),
)

function add(station: string | undefined): void {
  if (station === undefined) return
  stops.value = [...stops.value, { station }].sort((a, b) => route.indexOf(a.station) - route.indexOf(b.station))
}
</script>

<template>
  <h3 v-if="stops.length > 0">Stops, and the least dwell</h3>
  <template v-for="(stop, index) in stops" :key="stop.station"
    ><div class="row stop">
      <span class="fill clip">{{ store.stationName(stop.station) }}</span>
      <button
        type="button"
        class="plain link"
        :aria-label="`Times at ${store.stationName(stop.station)}`"
        :aria-pressed="isTimed(stop)"
        @click="toggleTimes(index)"
      >
        {{ isTimed(stop) ? 'Clear' : 'Times' }}
      </button>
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
    <StopWindows
      v-if="isTimed(stop)"
      :path="`stops.${index}`"
      :model-value="stop"
      @update:model-value="stops = stops.with(index, { ...stop, ...$event })"
    />
  </template>
  <SearchSelect
    v-if="passed.length > 0"
    bare
    label="Add a stop"
    placeholder="Add a stop"
    :candidates="passed"
    :model-value="''"
    @update:model-value="add"
  />
  <p v-for="words in reversals" :key="words" class="muted">{{ words }}</p>
</template>

<style scoped>
.stop {
  margin-top: -4px;
}

.stop > :is(span, .link) {
  line-height: 26px;
}

.stop > .field {
  flex: 0 0 68px;
}
</style>
