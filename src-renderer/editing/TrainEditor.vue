<script setup lang="ts">
import { computed, h, ref, type VNodeChild } from 'vue'
import type { Period } from '../../src-main/railway/calendar/day-set'
import type { ProjectFile, TrainEntry } from '../../src-main/railway/file/project-file'
import { TEXT } from '../common/forms/typed-values'
import DaysButton from '../days/DaysButton.vue'
import TrainRunning from '../running/TrainRunning.vue'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import CallEditor from './CallEditor.vue'
import { editableColumns, type EntryRow } from './cells'
import EntryList from './EntryList.vue'
import NewTrain from './NewTrain.vue'
import { removeTrain, renameTrain } from './edits/train-edits'
import TrainTraits from './TrainTraits.vue'

const store = useProjectStore()
const view = useViewStore()
const shown = useDayStore()
const adding = ref(false)

const listOf = (file: ProjectFile): TrainEntry[] => file.trains
const endsOf = ({ calls }: TrainEntry): string =>
  [calls[0], calls[calls.length - 1]].map(call => store.stationName(call.station)).join(' → ')
const nameOf = (train: TrainEntry): string => `${train.number ?? train.id} ${train.category ?? ''} ${endsOf(train)}`
const { value, check, remove } = editableColumns(listOf, ({ id }) => `train ${id}`)

function daysCell(period: Period, { key, entry }: EntryRow<TrainEntry>): VNodeChild {
  const set = (file: ProjectFile, days: TrainEntry['days']): void => void (file.trains[key].days = days)
  return h(DaysButton, { key, label: `Days of train ${entry.id}`, period, value: entry.days, set })
}

const isNumbered = computed(() => !!store.file.period || store.file.trains.some(({ number }) => number !== undefined))
const period = computed<Period | undefined>(before => {
  const now = store.project.period
  return before?.from === now?.from && before?.until === now?.until ? before : now
})

const columns = computed(() => {
  const dated = period.value
  const rename = {
    required: true,
    set: (_: TrainEntry, id = '', file: ProjectFile, index: number) => renameTrain(file, index, id),
  }
  return [
    remove(removeTrain),
    ...(isNumbered.value
      ? [value('Number', 70, 'number', TEXT, { placeholder: ({ id }) => id })]
      : [value('Number', 70, 'id', TEXT, rename)]),
    ...(dated ? [{ title: 'Days', width: 170, cell: (row: EntryRow<TrainEntry>) => daysCell(dated, row) }] : []),
    { title: 'Journey', width: 172, cell: ({ entry }: { entry: TrainEntry }) => endsOf(entry) },
    value('Category', 82, 'category', TEXT),
    { ...check('Locked', 66, 'locked', false), help: 'A revision keeps its times and tracks' },
    ...(isNumbered.value
      ? [{ ...value('Id', 90, 'id', TEXT, rename), help: 'Tells apart trains with one number' }]
      : []),
  ]
})

function select(id: string): void {
  view.selectedTrain = shown.runOf(id)
}
</script>

<template>
  <div class="view">
    <EntryList
      v-slot="{ index }"
      class="fill"
      noun="train"
      empty="Add a train once its stations are joined by sections."
      detail-width="max(620px, 50%)"
      :list-of
      :name-of
      :parts-of="train => train.calls"
      :columns
      :selected-id="view.selectedTrain && shown.sourceOf(view.selectedTrain)"
      @select="select"
      @add="adding = true"
    >
      <CallEditor :key="`calls ${index}`" :index />
      <TrainTraits :key="`traits ${index}`" :index />
      <TrainRunning :key="`running ${index}`" :index />
    </EntryList>
    <NewTrain v-if="adding" @added="select" @close="adding = false" />
  </div>
</template>
