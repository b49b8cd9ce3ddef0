<script setup lang="ts">
// The rolling stock and the load of a master train, folded away under its calls.
import { computed } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import FoldedPanel from '../common/FoldedPanel.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { useProjectStore } from '../stores/project'
import { PER_CENT, SPEED, TONNES, UNITS } from './notations'
import { impliedFigures, stockChoices } from './rolling-stock'
import SpeedChart from './SpeedChart.vue'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the train that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const NO_FIGURES = { load: undefined, units: undefined, maxSpeed: undefined, supplement: undefined }

const entry = computed(() => store.file.trains[index])
const train = computed(() => store.project.trains.find(({ id }) => id === entry.value.id))
const implied = computed(() => impliedFigures(store.file, entry.value.traction))
const choices = computed(() => [{ value: undefined, label: 'None: its own times' }, ...stockChoices(store.file)])

function bound(field: keyof typeof NO_FIGURES) {
  const set = (file: ProjectFile, value: number | undefined): void => void (file.trains[index][field] = value)
  return { value: entry.value[field], set }
}

function choose(traction: string | undefined): void {
  store.edit('Change “Locomotive or unit”', file =>
    Object.assign(file.trains[index], { traction }, !traction && NO_FIGURES),
  )
}
</script>

<template>
  <FoldedPanel name="train-running" title="Rolling stock and speed" :gist="train?.traction?.name">
    <div class="stack" role="group" :aria-label="`Rolling stock of train ${entry.id}`">
      <div class="row">
        <ChoiceInput
          class="stock"
          label="Locomotive or unit"
          :choices
          :model-value="entry.traction"
          @update:model-value="choose"
        />
        <template v-if="entry.traction">
          <ProjectValue label="Load (t)" :placeholder="implied.load" :notation="TONNES" v-bind="bound('load')" />
          <ProjectValue label="Units" placeholder="1" :notation="UNITS" v-bind="bound('units')" />
          <ProjectValue
            label="Top speed (km/h)"
            :placeholder="implied.maxSpeed"
            :notation="SPEED"
            v-bind="bound('maxSpeed')"
          />
          <ProjectValue
            label="Supplement (%)"
            :placeholder="implied.supplement"
            :notation="PER_CENT"
            v-bind="bound('supplement')"
          />
        </template>
      </div>
      <SpeedChart v-if="train" :train />
    </div>
  </FoldedPanel>
</template>

<style scoped>
.row > .stock {
  flex: 0 0 190px;
}
</style>
