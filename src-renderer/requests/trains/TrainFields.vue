<script setup lang="ts">
import { computed } from 'vue'
import { HOUR } from '../../../src-main/railway/calendar/time'
import type { TrainRequestEntry } from '../../../src-main/railway/file/project-file'
import { carriesPassengers } from '../../../src-main/railway/file/resolve/running/traction'
import CheckInput from '../../common/forms/CheckInput.vue'
import ChoiceInput from '../../common/forms/ChoiceInput.vue'
import { AMOUNT, duration, SECONDS, TEXT, TIME } from '../../common/forms/typed-values'
import ValueInput from '../../common/forms/ValueInput.vue'
import { useDraftedTrain } from '../../running/drafted-train'
import SpeedChart from '../../running/SpeedChart.vue'
import { useProjectStore } from '../../stores/project'
import RouteFields from './RouteFields.vue'
import StatedRoute from './StatedRoute.vue'
import WindowFields from '../WindowFields.vue'

const TIMINGS = [
  { value: 'departure', label: 'Depart at' },
  { value: 'arrival', label: 'Arrive by' },
  { value: 'both', label: 'Depart at and arrive by' },
]
const INTERVAL = duration('min', 1)

const request = defineModel<TrainRequestEntry>({ required: true })
const store = useProjectStore()

const drafted = useDraftedTrain(request)
/** What is left empty follows from its rolling stock, or from the train that this one runs like. */
const model = computed(() => drafted.value.train ?? store.project.trains.find(({ id }) => id === request.value.like))
const carriesPeople = computed(() => model.value?.passenger ?? carriesPassengers(store.file, request.value.traction))

const timing = computed({
  get: () => (!request.value.arrival ? 'departure' : request.value.departure ? 'both' : 'arrival'),
  set(chosen) {
    request.value.departure = chosen === 'arrival' ? undefined : (request.value.departure ?? {})
    request.value.arrival = chosen === 'departure' ? undefined : (request.value.arrival ?? {})
  },
})
</script>

<template>
  <StatedRoute v-if="request.calls" v-model="request" />
  <RouteFields v-else v-model="request" />
  <p v-if="drafted.refusal" class="group danger" role="status">{{ drafted.refusal }}</p>
  <SpeedChart v-else-if="drafted.train" class="group" :train="drafted.train" />
  <div class="group stack">
    <ChoiceInput v-model="timing" bare label="Timing" :choices="TIMINGS" />
    <WindowFields v-if="request.departure" v-model="request.departure" title="Departure" path="departure" />
    <WindowFields v-if="request.arrival" v-model="request.arrival" title="Arrival" path="arrival" />
    <CheckInput
      label="Repeats"
      :model-value="!!request.repeat"
      @update:model-value="request.repeat = $event ? { every: HOUR, until: '' } : undefined"
    />
    <div v-if="request.repeat" class="row">
      <ValueInput v-model="request.repeat.every" required label="Every" path="repeat.every" :notation="INTERVAL" />
      <ValueInput
        v-model="request.repeat.until"
        required
        label="Until"
        path="repeat.until"
        placeholder="hh:mm"
        :notation="TIME"
      />
    </div>
  </div>
  <div class="group stack">
    <div class="row">
      <ValueInput v-model="request.category" label="Category" :placeholder="model?.category" :notation="TEXT" />
      <ValueInput
        v-model="request.length"
        label="Length (m)"
        :placeholder="`${model?.length ?? 0}`"
        :notation="AMOUNT"
      />
    </div>
    <div class="row">
      <ValueInput
        v-model="request.brakeLoss"
        label="Brake loss"
        :placeholder="SECONDS.write(model?.brakeLoss ?? 0)"
        :notation="SECONDS"
      />
      <ValueInput
        v-model="request.startLoss"
        label="Start loss"
        :placeholder="SECONDS.write(model?.startLoss ?? 0)"
        :notation="SECONDS"
      />
      <ValueInput v-model="request.buffer" label="Buffer" placeholder="0 s" path="buffer" :notation="SECONDS" />
    </div>
    <CheckInput
      label="Carries passengers, so stops need a platform"
      :model-value="request.passenger ?? carriesPeople"
      @update:model-value="request.passenger = $event"
    />
  </div>
</template>
