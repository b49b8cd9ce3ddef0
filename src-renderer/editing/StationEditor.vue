<script setup lang="ts">
import type { ProjectFile, StationEntry } from '../../src-main/railway/file/project-file'
import { DEFAULT_CLEARANCE } from '../../src-main/railway/model/project'
import { amount, TEXT } from '../common/forms/typed-values'
import { freeId } from '../common/free-id'
import CrossingMoves from '../driving/CrossingMoves.vue'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { editableColumns } from './cells'
import EntryList from './EntryList.vue'
import { removeStation, renameStation } from './edits/network-edits'
import { CLEARANCE, TRACK_COUNT } from './place-columns'
import StationTurning from './StationTurning.vue'
import TrackTable from './TrackTable.vue'

const store = useProjectStore()
const view = useViewStore()

const listOf = (file: ProjectFile): StationEntry[] => file.stations
const nameOf = ({ id, name }: StationEntry): string => name ?? id
const { value, check, remove } = editableColumns(listOf, nameOf)

const columns = [
  remove(removeStation),
  value('Code', 64, 'id', TEXT, { required: true, set: (_, id = '', file, index) => renameStation(file, index, id) }),
  value('Name', 120, 'name', TEXT),
  value('Km', 62, 'km', amount({ least: -1e5, most: 1e5 })),
  TRACK_COUNT,
  value('Clearance', 76, 'clearance', CLEARANCE, { placeholder: CLEARANCE.write(DEFAULT_CLEARANCE) }),
  { ...check('Switches', 70, 'switches', true), help: 'Trains can change track here' },
  { ...check('Joint arrivals', 94, 'simultaneousArrivals', true), help: 'Two trains may arrive at the same time' },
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
    detail-width="max(476px, 36%)"
    :list-of
    :name-of
    :columns
    :selected-id="view.selectedPlace?.kind === 'station' ? view.selectedPlace.id : undefined"
    @select="select"
    @add="add"
  >
    <div class="view fill scroll">
      <TrackTable
        :key="`tracks ${index}`"
        class="tracks"
        with-shape
        list="stations"
        :index
        :name="nameOf(store.file.stations[index])"
      />
      <CrossingMoves :key="`crossings ${index}`" :index />
      <StationTurning :key="`turning ${index}`" :index />
    </div>
  </EntryList>
</template>

<style scoped>
.view.tracks {
  min-height: 170px;
}
</style>
