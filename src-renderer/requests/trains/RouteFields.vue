<script setup lang="ts">
// The short form of a train: where it goes, how fast, and where it stops.
import { computed, ref, watch } from 'vue'
import type { TrainRequestEntry } from '../../../src-main/railway/file/project-file'
import { shortestRoute } from '../../../src-main/railway/routes/routes'
import { availableStock } from '../../../src-main/railway/running-times/generic-stock'
import CheckInput from '../../common/forms/CheckInput.vue'
import ChoiceInput from '../../common/forms/ChoiceInput.vue'
import ValueInput from '../../common/forms/ValueInput.vue'
import IconButton from '../../common/IconButton.vue'
import { stationCandidates, trainCandidates } from '../../common/search/candidates'
import SearchSelect from '../../common/search/SearchSelect.vue'
import { SPEED } from '../../running/notations'
import TractionFields from '../../running/TractionFields.vue'
import { useProjectStore } from '../../stores/project'
import StopList from './StopList.vue'

const PACES = [
  { value: 'like', label: 'Like a train' },
  { value: 'speed', label: 'At a speed' },
  { value: 'traction', label: 'By its rolling stock' },
]
const NO_PACE = {
  like: undefined,
  speed: undefined,
  load: undefined,
  units: undefined,
  maxSpeed: undefined,
  supplement: undefined,
}

const request = defineModel<TrainRequestEntry>({ required: true })
const store = useProjectStore()
const pace = ref(
  request.value.traction
    ? 'traction'
    : request.value.speed !== undefined || store.project.trains.length === 0
      ? 'speed'
      : 'like',
)
watch(pace, chosen => {
  const traction = chosen === 'traction' ? availableStock(store.file.rollingStock)[0].id : undefined
  Object.assign(request.value, NO_PACE, { traction })
})

const stations = computed(() => stationCandidates(store.project))
const route = computed(() => {
  const { from = '', via = [], to = '' } = request.value
  return shortestRoute(store.project, [from, ...via, to])
})

/** Trains that go from the one end to the other come first. */
const models = computed(() => {
  const { from, to } = request.value
  const { trains } = store.project
  const sameWay = trains.filter(({ calls }) => {
    const start = calls.findIndex(call => call.station === from)
    return start >= 0 && start < calls.findLastIndex(call => call.station === to)
  })
  return trainCandidates(store.project, [...new Set([...sameWay, ...trains])])
})

const modelStops = computed(() => {
  const calls = store.project.trains.find(({ id }) => id === request.value.like)?.calls ?? []
  return calls.filter(call => call.stop).map(call => call.station)
})

const stops = computed({
  get: () => (request.value.stops ?? []).map(stop => (typeof stop === 'string' ? { station: stop } : stop)),
  set: next => (request.value.stops = next),
})

function followModel(follow: boolean): void {
  const onTheWay = route.value?.slice(1, -1).filter(station => modelStops.value.includes(station)) ?? []
  request.value.stops = follow ? undefined : [...new Set(onTheWay)]
}
</script>

<template>
  <div class="group stack">
    <div class="row">
      <SearchSelect v-model="request.from" required label="From" path="from" :candidates="stations" />
      <SearchSelect v-model="request.to" required label="To" path="to" :candidates="stations" />
    </div>
    <div v-for="(_, index) in request.via" :key="index" class="row">
      <SearchSelect
        v-if="request.via"
        v-model="request.via[index]"
        required
        :label="`Via ${index + 1}`"
        :path="`via.${index}`"
        :candidates="stations"
      />
      <IconButton
        class="beside-field"
        icon="close"
        :label="`Leave out via ${index + 1}`"
        @click="request.via?.splice(index, 1)"
      />
    </div>
    <button type="button" class="plain link" @click="request.via = [...(request.via ?? []), '']">
      Go via a station
    </button>
    <div class="row">
      <ChoiceInput v-model="pace" :class="{ pace: pace !== 'traction' }" label="Runs" :choices="PACES" />
      <SearchSelect
        v-if="pace === 'like'"
        v-model="request.like"
        required
        label="Like train"
        path="like"
        :candidates="models"
      />
      <ValueInput
        v-else-if="pace === 'speed'"
        v-model="request.speed"
        required
        label="Speed (km/h)"
        path="speed"
        :notation="SPEED"
      />
    </div>
    <TractionFields v-if="pace === 'traction'" v-model="request" />
    <CheckInput
      v-if="request.like"
      label="Stops where that train stops"
      :model-value="!request.stops"
      @update:model-value="followModel"
    />
    <StopList v-if="request.stops || !request.like" v-model="stops" :route="route ?? []" />
  </div>
</template>

<style scoped>
.row > .pace {
  flex: 0 0 104px;
}
</style>
