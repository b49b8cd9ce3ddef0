<script setup lang="ts">
// What was reported and what was decided, the latest step first.
import { computed, h, ref } from 'vue'
import { formatClock, type Time } from '../../src-main/railway/calendar/time'
import { withNames } from '../../src-main/railway/model/names'
import RowTable, { type Column } from '../common/RowTable.vue'
import { useDayStore } from '../stores/day'
import { useViewStore } from '../stores/view'
import type { LiveStep } from './live-store'

interface Row {
  key: string
  step: Time
  kind: string
  text: string
  tone?: string
  decision?: LiveStep['decisions'][number]
}

const COLUMNS: Column<Row>[] = [
  { title: 'Step', width: 56, cell: row => formatClock(row.step) },
  {
    title: 'What',
    width: 80,
    cell: ({ kind, tone }) => h('span', { class: tone }, kind[0].toUpperCase() + kind.slice(1)),
  },
  {
    title: 'Acts at',
    width: 62,
    cell: ({ decision }) => decision && formatClock(decision.time - (decision.time % 60)),
  },
  { title: 'Report or decision', width: 380, cell: ({ text }) => h('span', { title: text }, text) },
]

const { steps } = defineProps<{ steps: LiveStep[] }>()
const view = useViewStore()
const shown = useDayStore()
const selected = ref<string>()

const rows = computed(() =>
  steps.toReversed().flatMap(({ time, incidents, notes, warnings = [], decisions }) =>
    [
      ...incidents.map(text => ({ kind: 'reported', text, tone: 'danger' })),
      ...notes.map(text => ({ kind: 'note', text, tone: 'warning' })),
      ...warnings.map(({ message }) => ({ kind: 'warning', text: message, tone: 'warning' })),
      ...decisions.map(decision => ({ kind: decision.kind, text: decision.text, decision })),
    ].map((row, index): Row => ({
      ...row,
      text: withNames(view.previewProject ?? shown.project, row.text),
      key: `${time} ${index}`,
      step: time,
    })),
  ),
)

function select({ key, decision }: Row): void {
  selected.value = key
  if (decision)
    view.reveal({ train: decision.train, place: { kind: 'station', id: decision.station }, time: decision.time })
}
</script>

<template>
  <RowTable label="Decisions" empty="Nothing to decide so far" :columns="COLUMNS" :rows :selected @select="select" />
</template>
