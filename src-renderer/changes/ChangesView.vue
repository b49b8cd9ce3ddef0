<script setup lang="ts">
import { computed, h, ref, watch } from 'vue'
import type { Day } from '../../src-main/railway/calendar/day'
import { hasDay, NO_DAYS, spanOfDays } from '../../src-main/railway/calendar/day-set'
import { formatClock } from '../../src-main/railway/calendar/time'
import { placeName } from '../../src-main/railway/routes/routes'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { daysWords } from '../common/words'
import { useAnalysisStore } from '../stores/analysis'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Place } from '../stores/view'
import { changeRows, rowsByDay, type ChangeRow, type Detail } from './change-rows'
import ChangeTotals from './ChangeTotals.vue'

const store = useProjectStore()
const solve = useSolveStore()
const analysis = useAnalysisStore()
const view = useViewStore()

const shown = useDayStore()

const READINGS = [
  { value: 'train', label: 'By train' },
  { value: 'day', label: 'By day' },
  { value: 'shown', label: 'The day shown' },
] as const
const reading = ref<(typeof READINGS)[number]['value']>('train')
const isDated = computed(() => !!solve.plan?.dated)

const byTrain = computed(() =>
  solve.basis && solve.plan && analysis.review ? changeRows(solve.basis, solve.plan, analysis.review.changes) : [],
)
const isOnDay = (day: Day | undefined, { days }: ChangeRow): boolean => !days || day === undefined || hasDay(days, day)
const rows = computed(() => {
  if (!isDated.value || reading.value === 'train') return byTrain.value
  return reading.value === 'day' ? rowsByDay(byTrain.value) : byTrain.value.filter(row => isOnDay(shown.day, row))
})

const clicked = ref<number>()
watch(rows, () => (clicked.value = undefined))

const selected = computed(() => {
  const run = view.selectedTrain
  const [train, day] = run === undefined ? [] : [shown.sourceOf(run), shown.dayOf(run)]
  const ofSelection = rows.value.filter(row => row.train === train && isOnDay(day, row))
  return ofSelection.find(({ key }) => key === clicked.value) ?? (view.selectedTrain ? ofSelection.at(0) : undefined)
})

const absence = computed(() => {
  if (solve.running) return 'The changes are listed when the solve ends.'
  return solve.plan ? 'Comparing with the master…' : 'Solve to see what the requests change.'
})

const nameOf = (place?: Place): string => (place ? placeName(solve.basis ?? store.project, place.kind, place.id) : '')

const DAYS: Column<ChangeRow> = {
  title: 'Days',
  width: 170,
  cell: row => daysWords(row.days),
  order: ({ days = NO_DAYS }) => spanOfDays(days)?.from ?? 0,
}
const COLUMNS: Column<ChangeRow>[] = [
  { title: 'Train', width: 64, cell: row => h('strong', row.name), order: row => row.name },
  {
    title: 'Change',
    width: 140,
    cell: ({ flagged, change }) => (flagged ? h('span', { class: 'warning' }, `⚠ ${change}`) : change),
    order: row => row.change,
  },
  { title: 'How much', width: 126, cell: row => row.amount, order: row => row.seconds ?? 0 },
  {
    title: 'From',
    width: 76,
    cell: ({ time }) => (time === undefined ? '' : formatClock(time)),
    order: row => row.time ?? 0,
  },
  { title: 'Where', width: 140, cell: row => nameOf(row.place), order: row => nameOf(row.place) },
  { title: 'Held by', width: 166, cell: row => row.heldBy },
]

const columns = computed(() => {
  if (!isDated.value) return COLUMNS
  return reading.value === 'day' ? [{ ...DAYS, title: 'Day', width: 124 }, ...COLUMNS] : COLUMNS.toSpliced(1, 0, DAYS)
})

function select({ key, subject, days, train, place, time }: ChangeRow): void {
  clicked.value = key
  view.selectedTrain = train
  if (train === undefined) view.selectedRequest = subject
  view.reveal({ day: shown.nearest(days), train, place, time })
}

function showDetail({ place, time }: Detail): void {
  const own = view.selectedTrain === undefined ? undefined : shown.dayOf(view.selectedTrain)
  view.reveal({ day: own ?? shown.nearest(selected.value?.days), place, time })
}
</script>

<template>
  <div class="view">
    <template v-if="analysis.review">
      <ChangeTotals :changes="analysis.review.changes" :cost="analysis.review.cost">
        <ChoiceInput
          v-if="isDated"
          v-model="reading"
          class="reading"
          bare
          label="Read the changes"
          :choices="READINGS"
        />
        <strong v-if="solve.stale" class="warning">Stale</strong>
      </ChangeTotals>
      <div class="fill split">
        <RowTable
          class="fill"
          label="Changes"
          empty="Nothing changes."
          :columns
          :rows
          :selected="selected?.key"
          @select="select"
        />
        <section v-if="selected" class="view scroll details" aria-label="Details of the change">
          <h3>{{ selected.name }}: {{ selected.change }}{{ selected.days ? `, ${daysWords(selected.days)}` : '' }}</h3>
          <template v-for="({ text, place, time }, index) in selected.details" :key="index">
            <button v-if="time !== undefined" class="plain" @click="showDetail({ text, place, time })">
              <span class="muted">{{ formatClock(time) }} {{ nameOf(place) }}</span
              ><br />{{ text }}
            </button>
            <p v-else>{{ text }}</p>
          </template>
        </section>
      </div>
    </template>
    <p v-else class="empty">{{ absence }}</p>
  </div>
</template>

<style scoped>
.reading {
  flex: none;
}

.details {
  flex: 0 0 30%;
}

.details > :not(.empty) {
  padding: 4px 10px;
}

.details > button:hover {
  background: var(--surface-alt);
}
</style>
