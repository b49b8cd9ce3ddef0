<script setup lang="ts">
// How trains depend on each other: connections, splits and joins, and beside them the planned turns.
import { NButton } from 'naive-ui'
import { computed, h, ref } from 'vue'
import type { ConnectionEntry, ProjectFile } from '../../src-main/railway/file/project-file'
import { nameIn } from '../../src-main/railway/model/names'
import { AMOUNT, MINUTES } from '../common/forms/typed-values'
import RowTable from '../common/RowTable.vue'
import DaysButton from '../days/DaysButton.vue'
import { editableColumns, GUESS_MARK, guessesOf, rowsOf, type EntryRow } from '../editing/cells'
import { without } from '../editing/edits/references'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { confirmCell, kindsOf, matching } from './connection-rows'
import NewConnection from './NewConnection.vue'
import PlannedTurns from './PlannedTurns.vue'

type Row = EntryRow<ConnectionEntry>

const store = useProjectStore()
const view = useViewStore()
const shown = useDayStore()
const adding = ref(false)
const query = ref('')
const selected = ref<number>()

const called = (train: string): string => nameIn(store.project, train)
const listOf = (file: ProjectFile): ConnectionEntry[] => file.connections ?? []
const nameOf = ({ from, to }: ConnectionEntry): string => `the connection from ${called(from)} to ${called(to)}`
const { value, remove } = editableColumns(listOf, nameOf)

const kinds = computed(() => kindsOf(store.project))
const rows = computed(() =>
  matching(rowsOf(listOf(store.file)), query.value, ({ entry: { station, from, to } }) => [
    store.stationName(station),
    called(from),
    called(to),
  ]),
)

function daysCell({ key, entry }: Row) {
  const { period } = store.project
  const set = (file: ProjectFile, days: ConnectionEntry['days']): void => void (listOf(file)[key].days = days)
  return period && h(DaysButton, { key, label: `Days of ${nameOf(entry)}`, period, value: entry.days, set })
}

const text = (title: string, width: number, read: (entry: ConnectionEntry) => string) => ({
  title,
  width,
  cell: ({ entry }: Row) => read(entry),
  order: ({ entry }: Row) => read(entry),
})

const isDated = computed(() => !!store.project.period)
const columns = computed(() => [
  remove((file, at) => {
    file.connections = without(file.connections, [listOf(file)[at]])
  }),
  text('Station', 120, ({ station }) => store.stationName(station)),
  text('Arrives', 62, ({ from }) => called(from)),
  {
    ...text('Leaves', 62, ({ to }) => called(to)),
    cell: ({ entry }: Row) => h('div', guessesOf(entry).includes('to') ? GUESS_MARK : {}, called(entry.to)),
  },
  text('Kind', 66, entry => kinds.value(entry)),
  value('Least time', 74, 'min', MINUTES, { required: true }),
  {
    ...value('Price', 80, 'cost', AMOUNT, { placeholder: 'must hold' }),
    help: 'What it costs to break it. Without a price it must hold.',
  },
  ...(isDated.value ? [{ title: 'Days', width: 120, cell: daysCell }] : []),
  {
    title: '',
    width: 66,
    cell: ({ key, entry }: Row) =>
      entry.inferred ? confirmCell(nameOf(entry), file => delete listOf(file)[key].inferred) : '',
  },
])

function select({ key, entry }: Row): void {
  selected.value = key
  view.selectedTrain = shown.runOf(entry.to)
  view.selectedPlace = { kind: 'station', id: entry.station }
}
</script>

<template>
  <div class="split">
    <div class="view fill">
      <div class="bar">
        <input
          v-model="query"
          class="control filter"
          type="search"
          placeholder="Filter"
          aria-label="Filter connections"
        />
        <span class="spacer" />
        <NButton size="small" @click="adding = true">Add connection</NButton>
      </div>
      <RowTable
        class="fill"
        label="Table of connections"
        :empty="
          query
            ? 'No connection matches.'
            : 'A connection makes one train wait for another: for passengers, a split or a join.'
        "
        :columns
        :rows
        :selected
        @select="select"
      />
    </div>
    <PlannedTurns class="turns" :query />
    <NewConnection v-if="adding" @close="adding = false" />
  </div>
</template>

<style scoped>
.turns {
  flex: 0 0 max(380px, 34%);
}
</style>
