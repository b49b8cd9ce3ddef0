<script setup lang="ts">
// A request that a file gave call by call. Its stops can be changed, and its run times are kept.
import { computed } from 'vue'
import type { TrainRequestEntry } from '../../../src-main/railway/file/project-file'
import { countOf } from '../../common/words'
import { useProjectStore } from '../../stores/project'
import StopList, { type FormStop } from './StopList.vue'

const request = defineModel<TrainRequestEntry>({ required: true })
const store = useProjectStore()

const route = computed(() => request.value.calls?.map(call => call.station) ?? [])
const between = computed(() => request.value.calls?.slice(1, -1) ?? [])
const stops = computed({
  get: () =>
    between.value.flatMap(({ station, stop, minDwell, arrival, departure }): FormStop[] =>
      stop ? [{ station, dwell: minDwell, arrival, departure }] : [],
    ),
  set(next) {
    const before = stops.value
    for (const call of between.value) {
      const [was, is] = [before, next].map(list => list.find(({ station }) => station === call.station))
      if (!was !== !is || was?.dwell !== is?.dwell) Object.assign(call, { stop: is && true, minDwell: is?.dwell })
      if (was ?? is) Object.assign(call, { arrival: is?.arrival, departure: is?.departure })
    }
  },
})

function describeByEnds(): void {
  const ends = { from: route.value[0], to: route.value.at(-1) }
  Object.assign(request.value, ends, { stops: stops.value, calls: undefined })
}
</script>

<template>
  <div class="group stack">
    <p>
      <strong>{{ store.stationName(route[0]) }} → {{ store.stationName(route[route.length - 1]) }}</strong
      ><br />
      <span class="muted">{{ countOf(route.length - 1, 'run') }}, each with its own running time.</span>
    </p>
    <button type="button" class="plain link" @click="describeByEnds">Change the route or the speed</button>
    <StopList v-model="stops" :route />
  </div>
</template>
