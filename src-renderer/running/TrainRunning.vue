<script setup lang="ts">
// The rolling stock and the load of a master train, folded away under its calls.
import { computed } from 'vue'
import * as z from 'zod'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { PER_CENT, SPEED, TONNES, UNITS } from './notations'
import { impliedFigures, stockChoices } from './rolling-stock'
import SpeedChart from './SpeedChart.vue'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the train that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const open = remembered('train-running-open', z.boolean(), false)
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
  <details :open @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary class="clip">
      Rolling stock and speed <span class="muted">{{ train?.traction?.name }}</span>
    </summary>
    <div v-if="open" class="stack" role="group" :aria-label="`Rolling stock of train ${entry.id}`">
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
  </details>
</template>

<style scoped>
details {
  flex: none;
  border-top: 1px solid var(--border);
  background: var(--surface-alt);
}

summary {
  padding: 5px 10px;
  font-weight: 600;
  cursor: pointer;
}

summary span {
  margin-left: 8px;
  font-weight: 400;
}

.stack {
  padding: 0 10px 8px;
}

.row > .stock {
  flex: 0 0 190px;
}
</style>
