<script setup lang="ts">
// What a station can do with a train that is cut short.
import { computed } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { DEFAULT_MIN_TURN } from '../../src-main/railway/model/project'
import CheckInput from '../common/forms/CheckInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { amount, MINUTES, NAMES } from '../common/forms/typed-values'
import { useProjectStore } from '../stores/project'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the station that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const PLACES = amount({ most: 1000, whole: true })

const station = computed(() => store.file.stations[index])

function allowTurning(turning: boolean): void {
  store.edit('Change “Trains can turn here”', file => (file.stations[index].turning = turning))
}

function allowStabling(stabling: boolean): void {
  store.edit('Change “Spare stock can be stabled here”', file => (file.stations[index].stabling = stabling))
}

function setPlaces(file: ProjectFile, places: number | undefined): void {
  const entry = file.stations[index]
  entry.yard = places === undefined ? undefined : { ...entry.yard, places }
}

function setStock(file: ProjectFile, stock: string[] | undefined): void {
  const { yard } = file.stations[index]
  if (yard) yard.stock = stock
}
</script>

<template>
  <section class="stack foot" aria-label="Turning and yard">
    <CheckInput
      label="Trains can turn here"
      :model-value="station.turning ?? station.switches ?? true"
      @update:model-value="allowTurning"
    />
    <CheckInput
      v-if="station.switches !== false || station.stabling"
      label="Spare stock can be stabled here"
      :model-value="station.stabling ?? (store.project.policy.stabling && (station.turning ?? true))"
      @update:model-value="allowStabling"
    />
    <div class="row">
      <ProjectValue
        label="Least turn time"
        :placeholder="MINUTES.write(DEFAULT_MIN_TURN)"
        :notation="MINUTES"
        :value="station.minTurn"
        :set="(file, value) => (file.stations[index].minTurn = value)"
      />
      <ProjectValue
        label="Places in the yard"
        placeholder="no yard"
        :notation="PLACES"
        :value="station.yard?.places"
        :set="setPlaces"
      />
    </div>
    <ProjectValue
      v-if="station.yard"
      label="Stock in the yard"
      placeholder="none"
      hint="A kind for each unit: X61, X61, X31"
      :notation="NAMES"
      :value="station.yard.stock"
      :set="setStock"
    />
  </section>
</template>
