<script setup lang="ts">
// The fields of a master train that the table has no room for, folded away under its calls.
import { computed } from 'vue'
import { DAY, formatClock, formatDuration, parseTime } from '../../src-main/railway/calendar/time'
import type { ProjectFile, TrainEntry } from '../../src-main/railway/file/project-file'
import FoldedPanel from '../common/FoldedPanel.vue'
import CheckInput from '../common/forms/CheckInput.vue'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { AMOUNT, duration, SECONDS, TEXT, TIME } from '../common/forms/typed-values'
import { useProjectStore } from '../stores/project'
import { confirmField, GUESS_MARK, guessesOf } from './cells'

const props = defineProps<{ index: number }>()
// Fixed, so that text which is still being typed when the selection moves goes to the train that it was meant for.
const { index } = { ...props }
const store = useProjectStore()
const INTERVAL = duration('min', 1)

const train = computed(() => store.file.trains[index])
const gist = computed(() => {
  const { operator, length, stock, forms, repeat } = train.value
  const turn = forms && `forms ${forms}${guessesOf(train.value).includes('forms') ? ' (guessed)' : ''}`
  return [operator, length && `${length} m`, stock, turn, repeat && `every ${formatDuration(repeat.every)}`]
    .filter(Boolean)
    .join(' · ')
})

function bound<Field extends keyof TrainEntry>(field: Field) {
  const set = (file: ProjectFile, value: TrainEntry[Field] | undefined): void => {
    Object.assign(file.trains[index], { [field]: value })
    confirmField(file.trains[index], `${field}`)
  }
  return { value: train.value[field], set, ...(guessesOf(train.value).includes(`${field}`) && GUESS_MARK) }
}

/** A new pattern runs to the end of the day on which it starts. */
function repeatEvery(file: ProjectFile, every: number | undefined): void {
  const entry = file.trains[index]
  const endOfDay = (Math.floor(parseTime(entry.calls[0].departure ?? '0:00') / DAY) + 1) * DAY - 1
  entry.repeat = every === undefined ? undefined : { until: formatClock(endOfDay), ...entry.repeat, every }
}

function repeatUntil(file: ProjectFile, until = ''): void {
  const { repeat } = file.trains[index]
  if (repeat) repeat.until = until
}

function carryPassengers(passenger: boolean): void {
  store.edit('Change “Carries passengers”', file => (file.trains[index].passenger = passenger))
}
</script>

<template>
  <FoldedPanel name="train-traits" title="Operator, length, stock and repeats" :gist>
    <div class="fields" role="group" :aria-label="`More about train ${train.id}`">
      <ProjectValue label="Operator" placeholder="none" :notation="TEXT" v-bind="bound('operator')" />
      <ProjectValue label="Length (m)" placeholder="0" :notation="AMOUNT" v-bind="bound('length')" />
      <ProjectValue label="Brake loss" placeholder="0 s" :notation="SECONDS" v-bind="bound('brakeLoss')" />
      <ProjectValue label="Start loss" placeholder="0 s" :notation="SECONDS" v-bind="bound('startLoss')" />
      <ProjectValue label="Buffer" placeholder="0 s" :notation="SECONDS" v-bind="bound('buffer')" />
      <ProjectValue label="Priority" placeholder="1" :notation="AMOUNT" v-bind="bound('weight')" />
      <ProjectValue label="Kind of stock" :placeholder="train.category" :notation="TEXT" v-bind="bound('stock')" />
      <ProjectValue label="Goes on as train" placeholder="none" :notation="TEXT" v-bind="bound('forms')" />
      <ProjectValue
        label="Repeats every"
        placeholder="runs once"
        :notation="INTERVAL"
        :value="train.repeat?.every"
        :set="repeatEvery"
      />
      <ProjectValue
        v-if="train.repeat"
        required
        label="Repeats until"
        :notation="TIME"
        :value="train.repeat.until"
        :set="repeatUntil"
      />
      <CheckInput
        label="Carries passengers, so stops need a platform"
        :model-value="train.passenger ?? true"
        @update:model-value="carryPassengers"
      />
    </div>
  </FoldedPanel>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(5, 1fr);
  gap: 6px 8px;
}

.fields > label {
  grid-column: 1 / -1;
}
</style>
