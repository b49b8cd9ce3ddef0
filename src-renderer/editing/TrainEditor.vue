<script setup lang="ts">
import { ref } from 'vue'
import type { ProjectFile, TrainEntry } from '../../src-main/railway/project-file'
import { DAY, formatClock, parseTime } from '../../src-main/railway/time'
import { AMOUNT, duration, SECONDS, TEXT, TIME } from '../common/typed-values'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import CallEditor from './CallEditor.vue'
import { editableColumns } from './cells'
import EntryList from './EntryList.vue'
import NewTrain from './NewTrain.vue'
import { removeTrain, renameTrain } from './train-edits'

const store = useProjectStore()
const view = useViewStore()
const adding = ref(false)

const listOf = (file: ProjectFile): TrainEntry[] => file.trains
const endsOf = ({ calls }: TrainEntry): string =>
  [calls[0], calls[calls.length - 1]].map(call => store.stationName(call.station)).join(' → ')
const nameOf = (train: TrainEntry): string => `${train.id} ${train.category ?? ''} ${endsOf(train)}`
const { value, check, remove } = editableColumns(listOf, ({ id }) => `train ${id}`)

/** A new pattern runs to the end of the day on which it starts. */
function repeatEvery(train: TrainEntry, every: number | undefined): void {
  const endOfDay = (Math.floor(parseTime(train.calls[0].departure ?? '0:00') / DAY) + 1) * DAY - 1
  train.repeat = every === undefined ? undefined : { until: formatClock(endOfDay), ...train.repeat, every }
}

const columns = [
  remove(removeTrain),
  value('Number', 76, 'id', TEXT, { required: true, set: (_, id = '', file, index) => renameTrain(file, index, id) }),
  { title: 'Journey', width: 200, cell: ({ entry }: { entry: TrainEntry }) => endsOf(entry) },
  value('Category', 90, 'category', TEXT),
  check('Locked', 60, 'locked', false),
  check('Passenger', 80, 'passenger', true),
  value('Length (m)', 82, 'length', AMOUNT),
  value('Priority', 64, 'weight', AMOUNT, { placeholder: '1' }),
  value('Brake loss', 80, 'brakeLoss', SECONDS),
  value('Start loss', 80, 'startLoss', SECONDS),
  value('Stock', 90, 'stock', TEXT, { placeholder: ({ category }) => category }),
  value('Forms', 76, 'forms', TEXT),
  value('Repeat every', 96, 'repeat', duration('min', 1), { get: ({ repeat }) => repeat?.every, set: repeatEvery }),
  value('Repeat until', 92, 'until', TIME, {
    required: true,
    absent: ({ entry }) => !entry.repeat,
    get: ({ repeat }) => repeat?.until,
    set: ({ repeat }, until = '') => repeat && (repeat.until = until),
  }),
]
</script>

<template>
  <div class="view">
    <EntryList
      v-slot="{ index }"
      class="fill"
      noun="train"
      empty="Add a train once its stations are joined by sections."
      detail-width="max(610px, 42%)"
      :list-of
      :name-of
      :parts-of="train => train.calls"
      :columns
      :selected-id="view.selectedTrain"
      @select="view.selectedTrain = $event"
      @add="adding = true"
    >
      <CallEditor :key="index" :index />
    </EntryList>
    <NewTrain v-if="adding" @added="view.selectedTrain = $event" @close="adding = false" />
  </div>
</template>
