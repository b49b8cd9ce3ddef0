<script setup lang="ts">
// The master's own conflicts, which a revision may keep but never worsen.
import { computed, ref } from 'vue'
import { dayInWords } from '../../src-main/railway/calendar/days-in-words'
import { formatClock, formatDuration } from '../../src-main/railway/calendar/time'
import { placeName } from '../../src-main/railway/routes/routes'
import type { Conflict } from '../../src-main/railway/rules/check'
import CheckInput from '../common/forms/CheckInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { settled } from '../common/settled'
import { countOf } from '../common/words'
import { useAnalysisStore } from '../stores/analysis'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'

type ConflictRow = { key: number; conflict: Conflict }

const RULES = {
  clearance: 'Clearance',
  headway: 'Headway',
  arrivals: 'Arrivals together',
  block: 'Wrong line',
  crossing: 'Crossing moves',
}

const store = useProjectStore()
const analysis = useAnalysisStore()
const shown = useDayStore()
const view = useViewStore()
const inRangeOnly = ref(false)
const range = settled(() => view.timeRange)
const selected = ref<number>()

const rows = computed(() => {
  const all = analysis.conflicts.map((conflict, key) => ({ key, conflict }))
  if (!inRangeOnly.value) return all
  const { from, until } = range.value
  return all.filter(({ conflict }) => conflict.time >= from && conflict.time <= until)
})

const placeOf = ({ conflict: { place } }: ConflictRow): string => placeName(store.project, place.kind, place.id)

const COLUMNS: Column<ConflictRow>[] = [
  { title: 'Time', width: 76, cell: ({ conflict }) => formatClock(conflict.time), order: row => row.conflict.time },
  { title: 'Place', width: 220, cell: placeOf, order: placeOf },
  { title: 'Track', width: 50, cell: ({ conflict }) => conflict.track },
  { title: 'Between', width: 180, cell: ({ conflict }) => conflict.trains.map(shown.nameOf).join(' and ') },
  { title: 'Rule', width: 110, cell: ({ conflict }) => RULES[conflict.rule] },
  {
    title: 'Too close by',
    width: 110,
    cell: ({ conflict }) => formatDuration(conflict.shortfall),
    order: row => row.conflict.shortfall,
  },
]

function select({ key, conflict: { place, time, events } }: ConflictRow): void {
  selected.value = key
  view.reveal({ train: events[1].train ?? events[0].train, place, time })
}
</script>

<template>
  <div class="view">
    <div class="bar">
      <p class="fill clip" :aria-busy="analysis.checking">
        <strong
          >{{ countOf(analysis.conflicts.length, 'conflict') }} in the master{{
            shown.day === undefined ? '' : ` on ${dayInWords(shown.day)}`
          }}.</strong
        >
        <span class="muted"> A revision may keep these, and never makes one worse.</span>
      </p>
      <CheckInput v-model="inRangeOnly" label="In the time range" />
    </div>
    <RowTable
      class="fill"
      label="Conflicts in the master"
      :empty="analysis.checking ? 'Checking…' : 'No two trains are too close.'"
      :columns="COLUMNS"
      :rows
      :selected
      @select="select"
    />
  </div>
</template>
