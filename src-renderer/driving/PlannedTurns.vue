<script setup lang="ts">
// Which train's stock forms which. Those that an import guessed are marked, to be confirmed or removed.
import { NButton } from 'naive-ui'
import { computed, h, ref } from 'vue'
import { parseTime } from '../../src-main/railway/calendar/time'
import type { ProjectFile, TrainEntry } from '../../src-main/railway/file/project-file'
import { nameIn } from '../../src-main/railway/model/names'
import { TIME } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import { confirmField, editableColumns, GUESS_MARK, guessesOf, rowsOf, type EntryRow } from '../editing/cells'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { confirmCell, matching } from './connection-rows'

type Row = EntryRow<TrainEntry>

const { query } = defineProps<{ query: string }>()
const store = useProjectStore()
const view = useViewStore()
const shown = useDayStore()
const selected = ref<number>()

const called = (train = ''): string => nameIn(store.project, train)
const endOf = ({ calls }: TrainEntry) => calls[calls.length - 1]
const placeOf = ({ entry }: Row): string => store.stationName(endOf(entry).station)
const nameOf = ({ id, forms }: TrainEntry): string => `the turn of ${called(id)} into ${called(forms)}`
const isGuessed = ({ entry }: Row): boolean => guessesOf(entry).includes('forms')
const { remove } = editableColumns(file => file.trains, nameOf)

const rows = computed(() => {
  const turning = rowsOf(store.file.trains).filter(({ entry }) => entry.forms !== undefined)
  return matching(turning, query, row => [placeOf(row), called(row.entry.id), called(row.entry.forms)])
})
const guessed = computed(() => rows.value.filter(isGuessed))

const confirm = (file: ProjectFile, key: number): void => confirmField(file.trains[key], 'forms')

const columns = [
  remove((file, key) => {
    file.trains[key].forms = undefined
    confirm(file, key)
  }),
  { title: 'Station', width: 104, cell: placeOf, order: placeOf },
  {
    title: 'At',
    width: 54,
    cell: ({ entry }: Row) => TIME.write(endOf(entry).arrival ?? '0:00'),
    order: ({ entry }: Row) => parseTime(endOf(entry).arrival ?? '0:00'),
  },
  { title: 'Train', width: 56, cell: ({ entry }: Row) => called(entry.id) },
  {
    title: 'Forms',
    width: 56,
    cell: (row: Row) => h('div', isGuessed(row) ? GUESS_MARK : {}, called(row.entry.forms)),
  },
  {
    title: '',
    width: 64,
    cell: (row: Row) => (isGuessed(row) ? confirmCell(nameOf(row.entry), file => confirm(file, row.key)) : ''),
  },
]

function confirmAll(): void {
  const keys = guessed.value.map(({ key }) => key)
  store.edit('Confirm the guessed turns', file => keys.forEach(key => confirm(file, key)))
}

function select({ key, entry }: Row): void {
  selected.value = key
  view.selectedTrain = shown.runOf(entry.id)
  view.selectedPlace = { kind: 'station', id: endOf(entry).station }
}
</script>

<template>
  <div class="view">
    <div class="bar">
      <h2 class="fill clip">Planned turns</h2>
      <NButton v-if="guessed.length > 0" size="small" @click="confirmAll">Confirm {{ guessed.length }} guessed</NButton>
    </div>
    <RowTable
      class="fill"
      label="Planned turns"
      :empty="query ? 'No turn matches.' : 'Under Trains, say which train each goes on as.'"
      :columns
      :rows
      :selected
      @select="select"
    />
  </div>
</template>
