<script setup lang="ts">
import { computed, h, ref } from 'vue'
import { MINUTE, type Time } from '../../src-main/railway/calendar/time'
import { nameOf } from '../../src-main/railway/model/names'
import type { Train } from '../../src-main/railway/model/project'
import type { RevisedCall } from '../../src-main/railway/model/revision'
import CheckInput from '../common/forms/CheckInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { settled } from '../common/settled'
import { countOf, formatShift } from '../common/words'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore, type Shown } from '../stores/view'
import CallTable from './CallTable.vue'

interface TrainRow {
  key: string
  train: Train
  calls: RevisedCall[]
  start: Time
  end: Time
}

const store = useProjectStore()
const dayStore = useDayStore()
const view = useViewStore()
const inRangeOnly = ref(true)
const atStationOnly = ref(false)
const range = settled(() => view.timeRange)

const revised = computed(() => (view.mode === 'master' ? undefined : view.revised))
const shown = computed((): Shown => revised.value ?? { project: dayStore.project, timetable: dayStore.master })
const station = computed(() => (view.selectedPlace?.kind === 'station' ? view.selectedPlace.id : undefined))

const allRows = computed(() => {
  const { project, timetable } = shown.value
  const trains = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, train]))
  const rows = timetable.trains.flatMap(({ id, calls }): TrainRow[] => {
    const train = trains.get(id)
    const start = calls.find(call => call.departure !== undefined)?.departure ?? train?.calls[0].departure ?? 0
    const end = calls.findLast(call => call.arrival !== undefined)?.arrival ?? start
    return train ? [{ key: id, train, calls, start, end }] : []
  })
  return rows.sort((a, b) => a.start - b.start)
})

const rows = computed(() => {
  const { from, until } = inRangeOnly.value ? range.value : { from: -Infinity, until: Infinity }
  const at = atStationOnly.value ? station.value : undefined
  const selected = view.selectedTrain
  return allRows.value.filter(
    ({ key, calls, start, end }) =>
      key === selected ||
      ((inRangeOnly.value || dayStore.dayOf(key) === dayStore.day) &&
        start <= until &&
        end >= from &&
        (!at || calls.some(call => call.station === at))),
  )
})

const selectedRow = computed(() => allRows.value.find(({ key }) => key === view.selectedTrain))
const minute = (time: Time): string => dayStore.clock(time - (time % MINUTE))

function remark({ train, calls, end }: TrainRow): string {
  const masterEnd = train.calls[train.calls.length - 1].arrival
  if (masterEnd === undefined) return 'Extra'
  if (calls.some(call => call.cancelled))
    return calls.slice(0, -1).every(call => call.cancelled) ? 'Cancelled' : 'Cut short'
  return end === masterEnd ? '' : formatShift(end - masterEnd)
}

const COLUMNS: Column<TrainRow>[] = [
  { title: 'Train', width: 66, cell: row => h('strong', nameOf(row.train)) },
  { title: 'Departs', width: dayStore.period ? 82 : 62, cell: row => minute(row.start) },
  {
    title: 'Journey',
    width: 120,
    cell: ({ calls }) => [calls[0], calls[calls.length - 1]].map(call => store.stationName(call.station)).join(' → '),
  },
  { title: 'At the end', width: 104, cell: row => h('span', { class: 'warning' }, remark(row)) },
]
</script>

<template>
  <div class="view split">
    <div class="view" :class="selectedRow ? 'list' : 'fill'">
      <div class="bar">
        <span class="muted clip fill">{{ revised ? 'Revised' : 'Master' }}: {{ countOf(rows.length, 'train') }}</span>
        <CheckInput v-if="station" v-model="atStationOnly" class="clip" :label="`At ${store.stationName(station)}`" />
        <CheckInput v-model="inRangeOnly" label="In the time range" />
      </div>
      <RowTable
        class="fill"
        label="Trains"
        empty="No train runs in this time range."
        :columns="COLUMNS"
        :rows
        :selected="view.selectedTrain"
        @select="view.reveal({ train: $event.key })"
      />
    </div>
    <CallTable v-if="selectedRow" :key="selectedRow.key" class="fill" :shown :train="selectedRow.train" />
  </div>
</template>

<style scoped>
.split {
  flex-direction: row;
}

.list {
  flex: 0 0 max(386px, 34%);
}

.bar {
  min-height: 28px;
  white-space: nowrap;
}
</style>
