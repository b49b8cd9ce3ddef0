<script setup lang="ts">
import { computed } from 'vue'
import { MINUTE } from '../../src-main/railway/calendar/time'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { DEFAULT_WEIGHTS } from '../../src-main/railway/model/project'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { AMOUNT, MINUTES } from '../common/forms/typed-values'
import IconButton from '../common/IconButton.vue'
import { useProjectStore } from '../stores/project'

const WEIGHTS = [
  { field: 'deviation', label: 'A second off the master, at each arrival and departure' },
  { field: 'trackChange', label: 'Using another track than planned' },
  { field: 'travel', label: 'A second of an extra train’s journey' },
  { field: 'shift', label: 'A second off a wished time' },
  { field: 'reorder', label: 'Two trains changing order' },
  { field: 'cancel', label: 'A cancelled run between two stops' },
  { field: 'shunt', label: 'A move to or from a yard' },
  { field: 'missedStop', label: 'A stop missed on a diversion' },
] as const

const STEP = { late: 5 * MINUTE, cost: 1000 }

const store = useProjectStore()
const weights = computed(() => store.file.weights ?? {})
const categories = computed(() => {
  const named = [...store.project.trains, ...store.project.extraTrains, ...(weights.value.categories ?? [])]
  return [...new Set(named.flatMap(({ category }) => category ?? []))].sort()
})

const weightsOf = (file: ProjectFile): NonNullable<ProjectFile['weights']> => (file.weights ??= {})

function setWeight(file: ProjectFile, field: (typeof WEIGHTS)[number]['field'], value: number | undefined): void {
  if (value === undefined) Reflect.deleteProperty(weightsOf(file), field)
  else weightsOf(file)[field] = value
}

function setCategory(file: ProjectFile, category: string, weight: number | undefined): void {
  const others = (file.weights?.categories ?? []).filter(entry => entry.category !== category)
  weightsOf(file).categories = weight === undefined ? others : [...others, { category, weight }]
}

function setStep(file: ProjectFile, index: number, field: keyof typeof STEP, value = 0): void {
  const step = file.weights?.punctuality?.[index]
  if (step) step[field] = value
}

function addStep(): void {
  store.edit('Add a punctuality step', file => {
    const steps = (weightsOf(file).punctuality ??= [])
    steps.push({ late: (steps.at(-1)?.late ?? 0) + STEP.late, cost: STEP.cost })
  })
}

function removeStep(index: number): void {
  store.edit('Remove a punctuality step', file => file.weights?.punctuality?.splice(index, 1))
}
</script>

<template>
  <section class="group stack">
    <h2>What each thing costs</h2>
    <p class="muted">As many requests as possible are placed, at the least total cost.</p>
    <ProjectValue
      v-for="{ field, label } in WEIGHTS"
      :key="field"
      class="setting"
      :label
      :placeholder="String(DEFAULT_WEIGHTS[field])"
      :notation="AMOUNT"
      :value="weights[field]"
      :set="(file, value) => setWeight(file, field, value)"
    />
  </section>
  <section class="group stack">
    <h2>Punctuality</h2>
    <p class="muted">A further cost for each train that reaches its destination late.</p>
    <div v-for="(step, index) in weights.punctuality" :key="index" class="row">
      <ProjectValue
        required
        :label="`Step ${index + 1}: later than`"
        :notation="MINUTES"
        :value="step.late"
        :set="(file, value) => setStep(file, index, 'late', value)"
      />
      <ProjectValue
        required
        :label="`Step ${index + 1}: costs`"
        :notation="AMOUNT"
        :value="step.cost"
        :set="(file, value) => setStep(file, index, 'cost', value)"
      />
      <IconButton class="beside-field" icon="remove" :label="`Remove step ${index + 1}`" @click="removeStep(index)" />
    </div>
    <button class="plain link" @click="addStep">Add a step</button>
  </section>
  <section v-if="categories.length > 0" class="group stack">
    <h2>Priority by category</h2>
    <p class="muted">At 2, a delay to such a train counts twice.</p>
    <ProjectValue
      v-for="category in categories"
      :key="category"
      class="setting"
      placeholder="1"
      :label="category"
      :notation="AMOUNT"
      :value="weights.categories?.find(entry => entry.category === category)?.weight"
      :set="(file, value) => setCategory(file, category, value)"
    />
  </section>
</template>
