<script setup lang="ts">
// The rolling stock and the load of an extra train.
import { computed } from 'vue'
import type { TrainRequestEntry } from '../../src-main/railway/file/project-file'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ValueInput from '../common/forms/ValueInput.vue'
import { useProjectStore } from '../stores/project'
import { PER_CENT, SPEED, TONNES, UNITS } from './notations'
import { impliedFigures, importStock, stockChoices } from './rolling-stock'

const request = defineModel<TrainRequestEntry>({ required: true })
const store = useProjectStore()

const implied = computed(() => impliedFigures(store.file, request.value.traction))

async function importFile(): Promise<void> {
  request.value.traction = (await importStock()) ?? request.value.traction
}
</script>

<template>
  <ChoiceInput v-model="request.traction" label="Locomotive or unit" :choices="stockChoices(store.file)" />
  <button type="button" class="plain link" @click="importFile">Import a railtoolkit file…</button>
  <div class="row">
    <ValueInput v-model="request.load" label="Load (t)" :placeholder="implied.load" :notation="TONNES" />
    <ValueInput v-model="request.units" label="Locomotives or units" placeholder="1" :notation="UNITS" />
  </div>
  <div class="row">
    <ValueInput v-model="request.maxSpeed" label="Top speed (km/h)" :placeholder="implied.maxSpeed" :notation="SPEED" />
    <ValueInput
      v-model="request.supplement"
      label="Supplement (%)"
      :placeholder="implied.supplement"
      :notation="PER_CENT"
    />
  </div>
</template>
