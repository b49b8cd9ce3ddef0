<script setup lang="ts">
import { computed, h } from 'vue'
import { MINUTE, parseTime } from '../../src-main/railway/time'
import RowTable, { type Column } from '../common/RowTable.vue'
import { formatNumber } from '../common/words'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import type { SensitivityReport } from './sensitivity-store'

type Row = SensitivityReport['trains'][number] & { key: string; rank: number; run: SensitivityReport['runs'][number] }

const { report, by } = defineProps<{ report: SensitivityReport; by: 'trains' | 'sections' }>()
const { sectionName } = useProjectStore()
const view = useViewStore()

const rows = computed(() =>
  report[by].map((row, index): Row => ({ ...row, key: row.id, rank: index + 1, run: report.runs[row.worstRun] })),
)
const selected = computed(() => (by === 'trains' ? view.selectedTrain : view.selectedPlace?.id))

function withBar(seconds: number | undefined) {
  if (seconds === undefined) return ''
  const percent = (100 * seconds) / Math.max(1, report[by][0].uncontrolled)
  const background = `linear-gradient(to left, var(--danger-soft) ${percent}%, transparent 0)`
  return h('div', { style: { background } }, formatNumber(seconds / MINUTE))
}

const columns = computed((): Column<Row>[] => [
  { title: '#', width: 38, align: 'right', cell: row => row.rank },
  by === 'trains'
    ? { title: 'Train', width: 65, cell: row => row.id }
    : { title: 'Section', width: 165, cell: row => sectionName(row.id) },
  {
    title: 'Worst run',
    width: by === 'trains' ? 200 : 100,
    cell: ({ run }) => `${run.departure} ${by === 'trains' ? sectionName(run.section) : run.train}`,
  },
  { title: 'Uncontrolled', width: 105, align: 'right', cell: row => withBar(row.uncontrolled) },
  { title: 'Controlled', width: 90, align: 'right', cell: row => withBar(row.controlled) },
])

function reveal({ run }: Row): void {
  view.reveal({ train: run.train, place: { kind: 'section', id: run.section }, time: parseTime(run.departure) })
}
</script>

<template>
  <RowTable :label="`Most sensitive ${by}`" :columns :rows :selected @select="reveal" />
</template>
