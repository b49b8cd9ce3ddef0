<script setup lang="ts">
// The first rows of a table, with what each column is taken to hold.
import { computed } from 'vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import type { ImportOptions, TablePreview } from './preview'

type MappedField = TablePreview['fields'][number]
type Mapping = Pick<ImportOptions, 'sheet' | 'layout' | 'columns'>

const { table } = defineProps<{ table: TablePreview }>()
const mapping = defineModel<Mapping>({ required: true })

const LAYOUTS: { value: TablePreview['layout']; label: string }[] = [
  { value: 'calls', label: 'A row for each call' },
  { value: 'legs', label: 'A row for each leg' },
  { value: 'grid', label: 'Stations down, trains across' },
]
const LABELS: Record<MappedField, string> = {
  train: 'Train',
  station: 'Station',
  name: 'Station name',
  arrival: 'Arrival',
  departure: 'Departure',
  time: 'Passing time',
  stop: 'Stops here',
  track: 'Station track',
  lineTrack: 'Line track',
  category: 'Category',
  date: 'Date',
  days: 'Days',
  firstDay: 'First day',
  lastDay: 'Last day',
  dayOfRun: 'Day of the run',
  number: 'Train number',
  timezone: 'Time zone',
  sequence: 'Order of calls',
  from: 'From station',
  to: 'To station',
  km: 'Kilometre',
  length: 'Train length',
  passenger: 'Passenger train',
  buffer: 'Buffer',
  minDwell: 'Least dwell',
  minRun: 'Least run',
  operator: 'Operator',
  forms: 'Forms train',
  resolution: 'Resolution',
  cancelledRun: 'Run cancelled',
  cancelled: 'Call cancelled',
}

const choices = computed(() => [
  { value: undefined, label: 'Not used' },
  ...table.fields.map(value => ({ value, label: LABELS[value] })),
])
const fieldOf = (column: number): MappedField | undefined => table.fields.find(field => table.columns[field] === column)

function assign(column: number, field: MappedField | undefined): void {
  const { letter } = table.header[column]
  const columns = { ...mapping.value.columns }
  for (const other of table.fields) if (other === fieldOf(column) || columns[other] === letter) columns[other] = ''
  if (field) columns[field] = letter
  mapping.value = { ...mapping.value, layout: table.layout, columns }
}
</script>

<template>
  <div class="view">
    <div class="row settings">
      <ChoiceInput
        v-if="table.sheets.length > 1"
        label="Timetable"
        :model-value="table.sheet"
        :choices="table.sheets.map(name => ({ value: name, label: name }))"
        @update:model-value="mapping = { sheet: $event }"
      />
      <ChoiceInput
        label="Layout"
        :model-value="table.layout"
        :choices="LAYOUTS"
        @update:model-value="mapping = { sheet: mapping.sheet, layout: $event }"
      />
      <p v-if="table.missing.length > 0" class="beside-field warning">
        Still to choose: {{ table.missing.map(field => LABELS[field]).join(', ') }}
      </p>
    </div>
    <div class="fill scroll">
      <table aria-label="First rows">
        <thead>
          <tr v-if="table.fields.length > 0">
            <td v-for="({ letter, title }, column) in table.header" :key="letter">
              <ChoiceInput
                bare
                :label="`Column ${title || letter}`"
                :model-value="fieldOf(column)"
                :choices
                @update:model-value="assign(column, $event)"
              />
            </td>
          </tr>
          <tr>
            <th v-for="{ letter, title } in table.header" :key="letter" class="clip">{{ title }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in table.rows" :key="index">
            <td
              v-for="({ letter }, column) in table.header"
              :key="letter"
              class="clip"
              :class="{ unused: table.fields.length > 0 && !fieldOf(column) }"
            >
              {{ row[column] }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.settings {
  padding: 8px;
}

.settings > .field {
  flex: 0 1 230px;
}

table {
  border-collapse: collapse;
  font-size: 12px;
}

th,
td {
  max-width: 200px;
  padding: 2px 8px;
  border-bottom: 1px solid var(--border);
  text-align: start;
}

thead td {
  min-width: 112px;
  padding: 2px;
  border: 0;
}

th {
  background: var(--surface-alt);
}

.unused {
  color: var(--text-muted);
  font-style: italic;
}
</style>
