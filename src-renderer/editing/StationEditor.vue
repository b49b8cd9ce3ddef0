<script setup lang="ts">
import { DEFAULT_CLEARANCE, DEFAULT_MIN_TURN } from '../../src-main/railway/project'
import type { ProjectFile, StationEntry } from '../../src-main/railway/project-file'
import { freeId } from '../common/free-id'
import { amount, MINUTES, NAMES, TEXT } from '../common/typed-values'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { editableColumns } from './cells'
import EntryList from './EntryList.vue'
import { removeStation, renameStation } from './network-edits'
import { CLEARANCE, TRACK_COUNT } from './place-columns'
import TrackTable from './TrackTable.vue'

const store = useProjectStore()
const view = useViewStore()

const listOf = (file: ProjectFile): StationEntry[] => file.stations
const nameOf = ({ id, name }: StationEntry): string => name ?? id
const { value, check, remove } = editableColumns(listOf, nameOf)

const columns = [
  remove(removeStation),
  value('Code', 64, 'id', TEXT, { required: true, set: (_, id = '', file, index) => renameStation(file, index, id) }),
  value('Name', 150, 'name', TEXT),
  value('Km', 62, 'km', amount({ least: -1e5, most: 1e5 })),
  TRACK_COUNT,
  value('Clearance', 76, 'clearance', CLEARANCE, { placeholder: CLEARANCE.write(DEFAULT_CLEARANCE) }),
  check('Switches', 70, 'switches', true),
  check('Joint arrivals', 94, 'simultaneousArrivals', true),
  check('Turning', 64, 'turning', true, { get: ({ turning, switches }) => turning ?? switches }),
  value('Turn time', 76, 'minTurn', MINUTES, { placeholder: MINUTES.write(DEFAULT_MIN_TURN) }),
  value('Yard places', 86, 'yard', amount({ most: 1000, whole: true }), {
    placeholder: 'no yard',
    get: ({ yard }) => yard?.places,
    set: (station, places) => (station.yard = places === undefined ? undefined : { ...station.yard, places }),
  }),
  value('Stock in the yard', 150, 'stock', NAMES, {
    placeholder: 'a kind for each unit',
    absent: ({ entry }) => !entry.yard,
    get: ({ yard }) => yard?.stock,
    set: ({ yard }, stock) => yard && (yard.stock = stock),
  }),
]

function select(id: string): void {
  view.selectedPlace = { kind: 'station', id }
}

function add(): void {
  const id = freeId('S', store.file.stations)
  if (store.edit('Add a station', file => file.stations.push({ id, tracks: [{ id: '1' }, { id: '2' }] }))) select(id)
}
</script>

<template>
  <EntryList
    v-slot="{ index }"
    noun="station"
    empty="Add the stations, then the sections between them, then the trains."
    detail-width="244px"
    :list-of
    :name-of
    :columns
    :selected-id="view.selectedPlace?.kind === 'station' ? view.selectedPlace.id : undefined"
    @select="select"
    @add="add"
  >
    <TrackTable :key="index" list="stations" :index :name="nameOf(store.file.stations[index])" />
  </EntryList>
</template>
