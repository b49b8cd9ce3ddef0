<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { formatClock, parseTime } from '../../src-main/railway/calendar/time'
import type { ClosesEntry, MaintenanceEntry } from '../../src-main/railway/file/project-file'
import { placeOf } from '../../src-main/railway/routes/routes'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { duration, TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import IconButton from '../common/IconButton.vue'
import { sectionCandidates, stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import WorksFields from '../driving/WorksFields.vue'
import { useProjectStore } from '../stores/project'
import EndInput from './EndInput.vue'
import TrackChoice from './TrackChoice.vue'
import WindowFields from './WindowFields.vue'

type ClosedEntry = ClosesEntry[number]

const STARTS = [
  { value: true, label: 'At a fixed time' },
  { value: false, label: 'When it costs least' },
]
const DURATION = duration('min', 1)

const request = defineModel<MaintenanceEntry>({ required: true })
const store = useProjectStore()
const fixed = ref(request.value.start.earliest === request.value.start.latest)

watchEffect(() => {
  if (fixed.value) Object.assign(request.value.start, { latest: request.value.start.earliest, wish: undefined })
})

/** Another way to give the duration. */
const end = computed({
  get() {
    const { start, duration } = request.value
    return start.earliest && duration ? formatClock(parseTime(start.earliest) + duration) : undefined
  },
  set(time) {
    const { start } = request.value
    if (time && start.earliest) request.value.duration = parseTime(time) - parseTime(start.earliest)
  },
})

// A station and a section may share an id, so the list tells them apart by a first letter.
const places = computed(() => [
  ...sectionCandidates(store.project).map(({ value, label }) => ({ value: `L${value}`, label })),
  ...stationCandidates(store.project).map(({ value, label }) => ({ value: `S${value}`, label: `${label} (station)` })),
])

const keyOf = ({ section, station }: ClosedEntry): string | undefined =>
  section ? `L${section}` : station && `S${station}`

function choose(closed: ClosedEntry, key = ''): void {
  closed.section = key.startsWith('L') ? key.slice(1) : undefined
  closed.station = key.startsWith('S') ? key.slice(1) : undefined
}
</script>

<template>
  <div class="group stack">
    <div v-for="(closed, index) in request.closes" :key="index" class="row closed">
      <SearchSelect
        required
        label="Section or station"
        :bare="index > 0"
        :path="`closes.${index}`"
        :candidates="places"
        :model-value="keyOf(closed)"
        @update:model-value="choose(closed, $event)"
      />
      <TrackChoice
        v-model="closed.track"
        :bare="index > 0"
        :place="placeOf(store.project, closed.section ? 'section' : 'station', closed.section ?? closed.station ?? '')"
      />
      <IconButton
        v-if="index > 0"
        icon="close"
        :label="`Leave out place ${index + 1}`"
        @click="request.closes.splice(index, 1)"
      />
    </div>
    <button type="button" class="plain link" @click="request.closes.push({})">Close another place too</button>
  </div>
  <div class="group stack">
    <div class="row">
      <ValueInput v-model="request.duration" required label="Duration" path="duration" :notation="DURATION" />
      <ChoiceInput v-model="fixed" class="wide" label="Starts" :choices="STARTS" />
    </div>
    <div v-if="fixed" class="row">
      <ValueInput
        v-model="request.start.earliest"
        required
        label="Start time"
        path="start"
        placeholder="hh:mm"
        :notation="TIME"
      />
      <EndInput
        v-if="store.project.period"
        v-model="end"
        label="End time"
        :start="request.start.earliest"
        :days="request.days"
      />
    </div>
    <WindowFields v-else v-model="request.start" bounded title="Start" path="start" />
  </div>
  <WorksFields v-model="request" />
</template>

<style scoped>
.closed > .field:nth-child(2) {
  flex: 0 0 88px;
}

.row > .wide {
  flex: 1.6;
}
</style>
