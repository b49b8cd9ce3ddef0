<script setup lang="ts">
import { computed, h, type VNodeChild } from 'vue'
import { BAND_COLOURS } from '../../src-main/pictures/marks/room-marks'
import { clockSpan, shortDate } from '../../src-main/railway/calendar/clock'
import type { Day } from '../../src-main/railway/calendar/day'
import { formatClock, formatDuration } from '../../src-main/railway/calendar/time'
import { bandOf, type CapacityUse } from '../../src-main/railway/capacity/compression'
import type { Gap } from '../../src-main/railway/capacity/gaps'
import { useInWords, type StretchRoom } from '../../src-main/railway/capacity/room'
import type { Span } from '../../src-main/railway/dates/spans'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import RowTable, { type Column } from '../common/RowTable.vue'
import { useDayStore } from '../stores/day'
import { useViewStore } from '../stores/view'
import { askForGap } from './ask-for-gap'
import { useRoomStore } from './room-store'

type UseRow = StretchRoom & { key: number }
type GapRow = Gap & { key: number; day?: Day }

const MEASURES = [
  { value: 'whole', label: 'Colour the whole range' },
  { value: 'peak', label: 'Colour the busiest two hours' },
] as const
const DAY_COUNTS = [1, 7, 14, 28].map(value => ({
  value,
  label: value === 1 ? 'Gaps of this day' : `Gaps of ${value} days`,
}))

const store = useRoomStore()
const shown = useDayStore()
const view = useViewStore()

const room = computed(() => store.rooms.at(0))
const uses = computed(() => room.value?.stretches.map((stretch, key): UseRow => ({ ...stretch, key })) ?? [])
const lengthOf = ({ from, until }: Span): number => until - from
const hoursOf = ({ from, until }: Span, origin = shown.day): string =>
  clockSpan({ origin, timezone: shown.project.timezone }, from, until)

/** A selected section narrows the list to its stretch. */
const chosen = computed(() => {
  const place = view.selectedPlace
  return place?.kind === 'section' ? uses.value.find(({ sections }) => sections.includes(place.id)) : undefined
})
const gaps = computed(() =>
  store.rooms
    .flatMap(({ day, stretches }) => stretches.flatMap(({ gaps }) => gaps.map(gap => ({ ...gap, day }))))
    .filter(({ sections }) => !chosen.value || chosen.value.sections.includes(sections[0]))
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .map((gap, key): GapRow => ({ ...gap, key })),
)

const banded = (use: CapacityUse): VNodeChild =>
  h('span', { title: `${hoursOf(use)}, ${use.trains} trains` }, [
    h('span', { style: { color: BAND_COLOURS[bandOf(use.share)] }, 'aria-hidden': true }, '■ '),
    useInWords(use),
  ])
const useColumn = (title: string, measure: 'whole' | 'peak'): Column<UseRow> => ({
  title: uses.value.at(0)?.after ? `${title}, before → after` : title,
  help: 'The timetable compressed as in UIC 406, on the fullest track, as a share of the time that it is open',
  width: uses.value.at(0)?.after ? 172 : 110,
  cell: ({ before, after }) => h('span', [banded(before[measure]), ...(after ? [' → ', banded(after[measure])] : [])]),
  order: ({ before, after = before }) => after[measure].share,
})
const useColumns = computed((): Column<UseRow>[] => [
  { title: 'Stretch', width: 160, cell: row => h('span', { title: row.name }, row.name) },
  useColumn('Used', 'whole'),
  useColumn('Peak 2 h', 'peak'),
])
const DAY: Column<GapRow> = {
  title: 'Day',
  width: 84,
  cell: ({ day = 0 }) => shortDate(day),
  order: ({ day = 0 }) => day,
}
const gapColumns = computed((): Column<GapRow>[] => [
  {
    title: 'Gap for work',
    width: 140,
    cell: row => row.name,
    order: row => row.name,
    help: 'Click a gap to ask for it',
  },
  { title: 'Track', width: 50, cell: row => row.track ?? 'all' },
  ...(store.rooms.length > 1 ? [DAY] : []),
  { title: 'Free', width: 110, cell: row => hoursOf(row, row.day), order: row => row.from },
  { title: 'For', width: 90, cell: row => formatDuration(lengthOf(row)), order: lengthOf },
])

const paths = computed(() => {
  if (view.selectedTrain === undefined) return 'Select a train to see how many more of it fit.'
  if (!room.value) return ''
  const { before, after } = room.value.paths
  const name = shown.nameOf(view.selectedTrain)
  if (!before) return `${name} has no path on this corridor to copy.`
  return `More paths like ${name}: ${before.length} in the master${after ? `, ${after.length} in the revision` : ''}`
})

function choose(row: UseRow): void {
  view.selectedPlace = row === chosen.value ? undefined : { kind: 'section', id: row.sections[0] }
}

function request(gap: GapRow): void {
  if (gap.day !== undefined) view.showDay(gap.day)
  askForGap(gap)
}
</script>

<template>
  <div class="view">
    <div class="bar">
      <ValueInput
        v-model="store.typed.from"
        bare
        label="Room from"
        class="time"
        :notation="TIME"
        :placeholder="formatClock(store.span.from)"
      />
      –
      <ValueInput
        v-model="store.typed.until"
        bare
        label="Room until"
        class="time"
        :notation="TIME"
        :placeholder="formatClock(store.span.until)"
      />
      <ChoiceInput v-model="store.measure" bare label="Colour by" :choices="MEASURES" />
      <ChoiceInput v-if="shown.period" v-model="store.dayCount" bare label="Days with gaps" :choices="DAY_COUNTS" />
      <span class="fill clip" :class="{ muted: !view.selectedTrain }" role="status" aria-label="Spare paths">{{
        paths
      }}</span>
    </div>
    <p v-for="note in room?.notes" :key="note" class="warning note">{{ note }}</p>
    <div v-if="room" class="fill split">
      <RowTable
        class="fill"
        label="Capacity used"
        :columns="useColumns"
        :rows="uses"
        :selected="chosen?.key"
        @select="choose"
      />
      <RowTable
        :key="gapColumns.length"
        class="fill"
        label="Gaps for work"
        empty="No track is free for 15 minutes."
        :columns="gapColumns"
        :rows="gaps"
        @select="request"
      />
    </div>
    <p v-else class="empty">{{ store.failure ?? 'Measuring the corridor of the diagram…' }}</p>
  </div>
</template>

<style scoped>
.bar > .field {
  flex: none;
}

.time {
  width: 64px;
}

.note {
  padding: 2px 10px;
}
</style>
