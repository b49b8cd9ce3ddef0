<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { AMOUNT, TEXT } from '../common/forms/typed-values'
import { freeId } from '../common/free-id'
import RowTable from '../common/RowTable.vue'
import { shapeColumns } from '../driving/shape-columns'
import { useProjectStore } from '../stores/project'
import { confirmField, editableColumns, rowsOf } from './cells'
import { removeTrack, renameTrack, type PlaceList } from './edits/network-edits'

type EditedTrack = { id: string; [field: string]: unknown }

const props = defineProps<{ list: PlaceList; index: number; name: string; withShape?: boolean }>()
// Fixed, so that text which is still being typed when the selection moves goes to the place that it was meant for.
const { list, index } = { ...props }
const store = useProjectStore()

const tracks = computed((): EditedTrack[] => store.file[list].at(index)?.tracks ?? [])
const { value, check, choice, remove } = editableColumns<EditedTrack>(
  file => file[list][index].tracks,
  ({ id }) => `track ${id}`,
)

function directions() {
  const { from, to } = store.file.sections[index]
  return [
    { label: 'Either way' },
    { value: 'forward', label: `To ${store.stationName(to)}` },
    { value: 'backward', label: `To ${store.stationName(from)}` },
  ]
}

const columns = computed(() => [
  value('Name', 56, 'id', TEXT, {
    required: true,
    set: (_, id = '', file, track) => renameTrack(file, list, index, track, id),
  }),
  ...(list === 'stations'
    ? [value('Length (m)', 84, 'length', AMOUNT, { placeholder: 'any' }), check('Platform', 70, 'platform', true)]
    : [
        choice('Normal direction', 130, 'normal', directions, {
          set: (track, normal) => Object.assign(track, { normal, oneWay: normal && track.oneWay }),
        }),
        check('One way', 68, 'oneWay', false, { absent: ({ entry }) => entry.normal === undefined }),
      ]),
  ...(props.withShape ? shapeColumns(index) : []),
  remove(
    (file, track) => {
      confirmField(file[list][index], 'tracks')
      return removeTrack(file, list, index, track)
    },
    () => tracks.value.length === 1,
  ),
])

function add(): void {
  store.edit(`Add a track to ${props.name}`, file => {
    const place = file[list][index]
    place.tracks.push({ id: freeId('', tracks.value) })
    confirmField(place, 'tracks')
  })
}
</script>

<template>
  <div class="view fill">
    <div class="bar">
      <h2 class="fill clip" :title="name">{{ name }}</h2>
      <NButton size="small" @click="add">Add track</NButton>
    </div>
    <RowTable class="fill" :label="`Tracks of ${name}`" :columns :rows="rowsOf(tracks)" />
  </div>
</template>
