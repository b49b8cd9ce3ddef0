<script setup lang="ts">
import { computed, watch } from 'vue'
import type { DelayEntry } from '../../src-main/railway/file/project-file'
import { MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { stationCandidates, trainCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { useProjectStore } from '../stores/project'

const request = defineModel<DelayEntry>({ required: true })
const store = useProjectStore()

const trains = computed(() => trainCandidates(store.project))
const stations = computed(() => {
  const calls = store.project.trains.find(({ id }) => id === request.value.train)?.calls ?? []
  const departures = calls.slice(0, -1).map(call => call.station)
  return stationCandidates(store.project, departures)
})

watch(stations, offered => {
  if (!offered.some(({ value }) => value === request.value.station)) request.value.station = offered.at(0)?.value ?? ''
})
</script>

<template>
  <div class="group stack">
    <SearchSelect v-model="request.train" required label="Train" path="train" :candidates="trains" />
    <SearchSelect v-model="request.station" required label="At station" path="station" :candidates="stations" />
    <div class="row">
      <ValueInput
        v-model="request.departure"
        label="Leaves late by"
        path="departure"
        placeholder="minutes"
        :required="request.run === undefined"
        :notation="MINUTES"
      />
      <ValueInput
        v-model="request.run"
        label="Loses on next run"
        path="run"
        placeholder="minutes"
        :notation="MINUTES"
      />
    </div>
  </div>
</template>
