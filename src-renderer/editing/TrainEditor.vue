<script setup lang="ts">
import { ref } from 'vue'
import type { ProjectFile, TrainEntry } from '../../src-main/railway/file/project-file'
import { TEXT } from '../common/forms/typed-values'
import TrainRunning from '../running/TrainRunning.vue'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import CallEditor from './CallEditor.vue'
import { editableColumns } from './cells'
import EntryList from './EntryList.vue'
import NewTrain from './NewTrain.vue'
import { removeTrain, renameTrain } from './train-edits'
import TrainTraits from './TrainTraits.vue'

const store = useProjectStore()
const view = useViewStore()
const adding = ref(false)

const listOf = (file: ProjectFile): TrainEntry[] => file.trains
const endsOf = ({ calls }: TrainEntry): string =>
  [calls[0], calls[calls.length - 1]].map(call => store.stationName(call.station)).join(' → ')
const nameOf = (train: TrainEntry): string => `${train.id} ${train.category ?? ''} ${endsOf(train)}`
const { value, check, remove } = editableColumns(listOf, ({ id }) => `train ${id}`)

const columns = [
  remove(removeTrain),
  value('Number', 70, 'id', TEXT, { required: true, set: (_, id = '', file, index) => renameTrain(file, index, id) }),
  { title: 'Journey', width: 172, cell: ({ entry }: { entry: TrainEntry }) => endsOf(entry) },
  value('Category', 82, 'category', TEXT),
  { ...check('Locked', 66, 'locked', false), help: 'A revision keeps its times and tracks' },
]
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
      :selected-id="view.selectedTrain"
      @select="view.selectedTrain = $event"
      @add="adding = true"
    >
      <CallEditor :key="`calls ${index}`" :index />
      <TrainTraits :key="`traits ${index}`" :index />
      <TrainRunning :key="`running ${index}`" :index />
    </EntryList>
    <NewTrain v-if="adding" @added="view.selectedTrain = $event" @close="adding = false" />
  </div>
</template>
