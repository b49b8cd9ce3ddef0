<script setup lang="ts">
import { computed, h, ref, watch } from 'vue'
import { formatClock } from '../../src-main/railway/calendar/time'
import { placeName } from '../../src-main/railway/routes/routes'
import RowTable, { type Column } from '../common/RowTable.vue'
import { useAnalysisStore } from '../stores/analysis'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Place } from '../stores/view'
import { changeRows, type ChangeRow } from './change-rows'
import ChangeTotals from './ChangeTotals.vue'

const store = useProjectStore()
const solve = useSolveStore()
const analysis = useAnalysisStore()
const view = useViewStore()

const rows = computed(() =>
  solve.basis && solve.plan && analysis.review ? changeRows(solve.basis, solve.plan, analysis.review.changes) : [],
)
const clicked = ref<number>()
watch(rows, () => (clicked.value = undefined))

const selected = computed(() => {
  const ofSelection = rows.value.filter(({ train }) => train === view.selectedTrain)
  return ofSelection.find(({ key }) => key === clicked.value) ?? (view.selectedTrain ? ofSelection.at(0) : undefined)
})

const absence = computed(() => {
  if (solve.running) return 'The changes are listed when the solve ends.'
  return solve.plan ? 'Comparing with the master…' : 'Solve to see what the requests change.'
})

const nameOf = (place?: Place): string => (place ? placeName(solve.basis ?? store.project, place.kind, place.id) : '')

const COLUMNS: Column<ChangeRow>[] = [
  { title: 'Train', width: 64, cell: row => h('strong', row.subject), order: row => row.subject },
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

function select({ key, subject, train, place, time }: ChangeRow): void {
  clicked.value = key
  view.selectedTrain = train
  if (train === undefined) view.selectedRequest = subject
  view.reveal({ train, place, time })
}
</script>

<template>
  <div class="view">
    <template v-if="analysis.review">
      <ChangeTotals :changes="analysis.review.changes" :cost="analysis.review.cost">
        <strong v-if="solve.stale" class="warning">Stale</strong>
      </ChangeTotals>
      <div class="fill split">
        <RowTable
          class="fill"
          label="Changes"
          empty="Nothing changes."
          :columns="COLUMNS"
          :rows
          :selected="selected?.key"
          @select="select"
        />
        <section class="view scroll details" aria-label="Details of the change">
          <h3 v-if="selected">{{ selected.subject }}: {{ selected.change }}</h3>
          <p v-else class="empty">Select a row to see where and why.</p>
          <template v-for="({ text, place, time }, index) in selected?.details" :key="index">
            <button v-if="time !== undefined" class="plain" @click="view.reveal({ place, time })">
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
