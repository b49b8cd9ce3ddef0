<script setup lang="ts">
import { computed, h, ref, type VNodeChild } from 'vue'
import type { TrainGrip } from '../../src-main/railway/adjust/grip'
import { clockAt } from '../../src-main/railway/calendar/clock'
import { formatDuration, type Time } from '../../src-main/railway/calendar/time'
import { nameOf } from '../../src-main/railway/model/names'
import type { Train } from '../../src-main/railway/model/project'
import { journeysOf } from '../../src-main/railway/model/journeys'
import { pinnedCall } from '../../src-main/railway/rules/driving/pins'
import PinCell from '../adjust/PinCell.vue'
import CheckInput from '../common/forms/CheckInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { formatShift } from '../common/words'
import SpeedChart from '../running/SpeedChart.vue'
import { useDayStore } from '../stores/day'
import { useViewStore, type Shown } from '../stores/view'
import { callRows, type CallRow } from './call-rows'

const { shown, train } = defineProps<{ shown: Shown; train: Train }>()
const view = useViewStore()

const rows = computed(() => callRows(shown.project, shown.timetable, train))
/** Tells apart two calls at one station. */
const clicked = ref<number>()
const selected = computed(() => {
  const place = view.selectedPlace
  const here = rows.value.filter(({ station }) => place?.kind === 'station' && station === place.id)
  return (here.find(({ key }) => key === clicked.value) ?? here.at(0))?.key
})

/** The calls with the plan's halts, for a train that has rolling stock and runs whole. */
const driven = computed(() => {
  const trains = train.traction ? shown.timetable.trains.filter(({ id }) => id === train.id) : []
  const journey = trains.length > 0 ? journeysOf(shown.project, { trains }).at(0) : undefined
  if (!journey || journey.revised.some(call => call.cancelled)) return undefined
  return journey.revised.map(({ arrival, departure }, index) => ({ ...journey.planned[index], arrival, departure }))
})

const showsSpeed = ref(false)

const clock = (time?: Time): string => (time === undefined ? '' : clockAt(shown.project, time))
const trackCell = (now?: string, former?: string) =>
  former ? h('span', { class: 'warning' }, `${former} → ${now}`) : now

const FIELD_NAMES = { arrival: 'Arrival at', departure: 'Departure from', track: 'Track at', line: 'Line from' }
const day = useDayStore()

function pinnable(row: CallRow, field: keyof typeof FIELD_NAMES, content: VNodeChild): VNodeChild {
  if (row[field] === undefined) return content
  const held = { train: train.id, call: row.key }
  const grip: TrainGrip =
    field === 'track' || field === 'line' ? { kind: 'track', ...held, field } : { kind: 'time', ...held, field }
  const planned = shown.timetable.trains.find(({ id }) => id === train.id)?.calls ?? []
  const pinned = day.project.pins.some(
    pin => pin.train === train.id && pinnedCall(planned, pin) === row.key && pin[field] !== undefined,
  )
  return h(PinCell, { subject: shown, grip, pinned, label: `${FIELD_NAMES[field]} ${row.name}` }, () => content)
}

/** After midnight a time has its weekday. */
const TIME_WIDTH = rows.value.some(({ arrival, departure }) => /\s/.test(clock(arrival ?? departure))) ? 108 : 76
const COLUMNS: Column<CallRow>[] = [
  { title: 'Station', width: 136, cell: row => h(row.stop ? 'strong' : 'span', row.name) },
  {
    title: 'Arrives',
    width: TIME_WIDTH,
    cell: row =>
      pinnable(
        row,
        'arrival',
        row.dwell === 0 && !row.stop ? h('span', { class: 'muted' }, 'passes') : clock(row.arrival),
      ),
  },
  { title: 'Departs', width: TIME_WIDTH, cell: row => pinnable(row, 'departure', clock(row.departure)) },
  { title: 'Stands', width: 86, cell: row => (row.dwell ? formatDuration(row.dwell) : '') },
  { title: 'Track', width: 54, cell: row => pinnable(row, 'track', trackCell(row.track, row.formerTrack)) },
  { title: 'Line', width: 54, cell: row => pinnable(row, 'line', trackCell(row.line, row.formerLine)) },
  {
    title: 'Against the master',
    width: 176,
    cell: ({ shift, masterTime, notes }) =>
      h(
        'span',
        { class: 'warning' },
        [...(shift ? [`${formatShift(shift)}, was ${clock(masterTime)}`] : []), ...notes].join(' · '),
      ),
  },
]

function select(row: CallRow): void {
  clicked.value = row.key
  view.reveal({ place: { kind: 'station', id: row.station }, time: row.departure ?? row.arrival })
}
</script>

<template>
  <div class="view">
    <div v-if="driven" class="bar">
      <span class="muted clip fill">{{ train.traction?.name }}</span>
      <CheckInput v-model="showsSpeed" label="Show its speed" />
    </div>
    <SpeedChart v-if="driven && showsSpeed" class="speed fill scroll" :train :calls="driven" />
    <RowTable
      v-else
      class="fill"
      :label="`Calls of ${nameOf(train)}`"
      :columns="COLUMNS"
      :rows
      :selected
      empty="This train is not placed."
      @select="select"
    />
  </div>
</template>

<style scoped>
.speed {
  padding: 0 10px;
}

.bar {
  min-height: 28px;
}
</style>
