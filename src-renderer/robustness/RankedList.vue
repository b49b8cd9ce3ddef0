<script setup lang="ts">
import { computed, h } from 'vue'
import { dayOfDate } from '../../src-main/railway/calendar/days-entry'
import { MINUTE, parseTime } from '../../src-main/railway/calendar/time'
import RowTable, { type Column } from '../common/RowTable.vue'
import { formatNumber } from '../common/words'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { useSensitivityStore, type RankBy, type SensitivityReport } from './sensitivity-store'

type Row = SensitivityReport['trains'][number] & { key: string; rank: number; run: SensitivityReport['runs'][number] }

const { report, by, rankBy } = defineProps<{ report: SensitivityReport; by: 'trains' | 'sections'; rankBy: RankBy }>()
const { sectionName } = useProjectStore()
const { nameOf } = useDayStore()
const view = useViewStore()

const rows = computed(() =>
  report[by]
    .toSorted((a, b) => (b[rankBy] ?? -1) - (a[rankBy] ?? -1))
    .map((row, index): Row => ({ ...row, key: row.id, rank: index + 1, run: report.runs[row.worstRun] })),
)
const selected = computed(() => (by === 'trains' ? view.selectedTrain : view.selectedPlace?.id))

const withTitle = (text: string) => h('span', { title: text }, text)

function withBar(seconds: number | undefined) {
  if (seconds === undefined) return ''
  const percent = (100 * seconds) / Math.max(1, report[by][0].uncontrolled)
  const background = `linear-gradient(to left, var(--danger-soft) ${percent}%, transparent 0)`
  return h('div', { style: { background } }, formatNumber(seconds / MINUTE))
}

const columns = computed((): Column<Row>[] => [
  { title: '#', width: 34, align: 'right', cell: row => row.rank },
  by === 'trains'
    ? { title: 'Train', width: 65, cell: row => nameOf(row.id) }
    : { title: 'Section', width: 150, cell: row => withTitle(sectionName(row.id)) },
  {
    title: 'Worst run',
    width: by === 'trains' ? 185 : 105,
    cell: ({ run }) =>
      withTitle(
        `${run.departure.replace(/(?<=:\d\d):\d\d$/, '')} ${by === 'trains' ? sectionName(run.section) : nameOf(run.train)}`,
      ),
  },
  { title: 'Uncontrolled, min', width: 122, align: 'right', cell: row => withBar(row.uncontrolled) },
  { title: 'Controlled', width: 86, align: 'right', cell: row => withBar(row.controlled) },
])

function reveal({ run }: Row): void {
  const date = useSensitivityStore().result?.input.date
  if (date !== undefined) view.showDay(dayOfDate(date))
  view.reveal({ train: run.train, place: { kind: 'section', id: run.section }, time: parseTime(run.departure) })
}
</script>

<template>
  <RowTable :label="`Most sensitive ${by}`" :columns :rows :selected @select="reveal" />
</template>
