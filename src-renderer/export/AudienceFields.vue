<script setup lang="ts">
// Whom a notice or a sheet is for, and on which dates.
import { computed } from 'vue'
import { formatDay } from '../../src-main/railway/calendar/day'
import { nameOf } from '../../src-main/railway/model/names'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ValueInput from '../common/forms/ValueInput.vue'
import { dateNotation } from '../days/typed-dates'
import { useProjectStore } from '../stores/project'

export interface Audience {
  operator?: string
  category?: string
  station?: string
  train?: string
  period?: { from: string; until: string }
}

const { format } = defineProps<{ format: string }>()
const audience = defineModel<Audience>({ required: true })
const store = useProjectStore()

const trains = computed(() => [...store.project.trains, ...store.project.extraTrains])
const byName = new Intl.Collator('en', { numeric: true }).compare

function choicesOf(all: string, values: (string | undefined)[]): { value: string | undefined; label: string }[] {
  const distinct = [...new Set(values.flatMap(value => value ?? []))].sort(byName)
  return [{ value: undefined, label: all }, ...distinct.map(value => ({ value, label: value }))]
}

const fields = computed(() => {
  const stations = [...store.project.stations.values()].map(({ id, name }) => ({ value: id, label: name }))
  const all = [
    {
      name: 'operator',
      label: 'Operator',
      choices: choicesOf(
        'All',
        trains.value.map(train => train.operator),
      ),
    },
    {
      name: 'category',
      label: 'Category',
      choices: choicesOf(
        'All',
        trains.value.map(train => train.category),
      ),
    },
    {
      name: 'station',
      label: 'Station',
      choices: format === 'stations' ? [...choicesOf('All concerned', []), ...stations] : [],
    },
    {
      name: 'train',
      label: 'Train',
      choices: format === 'drivers' ? choicesOf('All concerned', trains.value.map(nameOf)) : [],
    },
  ] as const
  // One operator or category still narrows it down, where other trains have none.
  const someLack = (name: string): boolean =>
    (name === 'operator' || name === 'category') && trains.value.some(train => train[name] === undefined)
  return all.filter(({ name, choices }) => choices.length > (someLack(name) ? 1 : 2))
})

const dates = computed(() => {
  const { period } = store.project
  return audience.value.period ?? (period && { from: formatDay(period.from), until: formatDay(period.until) })
})

function setDate(end: 'from' | 'until', date: string | undefined): void {
  if (dates.value && date) audience.value = { ...audience.value, period: { ...dates.value, [end]: date } }
}
</script>

<template>
  <ChoiceInput
    v-for="{ name, label, choices } in fields"
    :key="name"
    :model-value="audience[name]"
    :label
    :choices
    @update:model-value="audience = { ...audience, [name]: $event }"
  />
  <div v-if="dates && store.project.period" class="row">
    <ValueInput
      v-for="end in ['from', 'until'] as const"
      :key="end"
      :model-value="dates[end]"
      required
      :label="end === 'from' ? 'First date' : 'Last date'"
      :notation="dateNotation(store.project.period.from)"
      @update:model-value="setDate(end, $event)"
    />
  </div>
</template>
