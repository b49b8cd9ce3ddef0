<script setup lang="ts">
import { computed } from 'vue'
import { formatDuration, MINUTE, type Duration } from '../../src-main/railway/calendar/time'
import { formatNumber } from '../common/words'
import { markOf } from './distribution-charts'
import type { StudyCase } from './robustness-store'

const { cases, punctualWithin } = defineProps<{ cases: StudyCase[]; caption: string; punctualWithin: Duration }>()

const inMinutes = (seconds: number): string => formatNumber(seconds / MINUTE)
const COLUMNS = [
  { figure: 'totalDelay', title: () => 'Total, min', write: inMinutes },
  { figure: 'secondaryDelay', title: () => 'Secondary', write: inMinutes },
  {
    figure: 'punctuality',
    title: () => `% within ${formatDuration(punctualWithin)}`,
    write: (share: number) => (100 * share).toFixed(1),
  },
  { figure: 'controlActions', title: () => 'Actions', write: (actions: number) => actions.toFixed(1) },
] as const

const hasSaving = computed(() => cases.some(({ saved }) => saved !== undefined))
const writeSaving = ({ saved }: StudyCase): string =>
  saved === undefined ? '' : `${saved > 0 ? '−' : ''}${(100 * saved).toFixed(1)} %`

function difference({ figures, against }: StudyCase, { figure, write }: (typeof COLUMNS)[number]): string {
  const more = against ? figures[figure] - against[figure] : 0
  return write(Math.abs(more)) === write(0) ? '' : `${more > 0 ? '+' : '−'}${write(Math.abs(more))}`
}
</script>

<template>
  <table aria-label="Robustness figures">
    <thead class="muted">
      <tr>
        <th>{{ caption }}</th>
        <th v-for="column in COLUMNS" :key="column.figure" scope="col">{{ column.title() }}</th>
        <th v-if="hasSaving" scope="col" title="The share of first come's total delay that control saves">
          vs first come
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="studyCase in cases" :key="studyCase.name">
        <th scope="row">
          <i :style="{ background: markOf(studyCase).color, borderColor: markOf(studyCase).borderColor }" />
          {{ studyCase.name }}
        </th>
        <td v-for="column in COLUMNS" :key="column.figure">
          <small class="muted" title="Against the master">{{ difference(studyCase, column) }}</small>
          {{ column.write(studyCase.figures[column.figure]) }}
        </td>
        <td v-if="hasSaving">{{ writeSaving(studyCase) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  white-space: nowrap;
}

th,
td {
  padding: 1px 6px;
  border-bottom: 1px solid var(--border);
  font-weight: normal;
  text-align: right;
}

thead th {
  background: var(--surface-alt);
  font-size: 12px;
  font-weight: 600;
}

th:first-child {
  text-align: left;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  border: 1px solid;
}
</style>
