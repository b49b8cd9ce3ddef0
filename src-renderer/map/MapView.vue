<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, useTemplateRef } from 'vue'
import { corridorAlong } from '../../src-main/pictures/content/corridor'
import IconButton from '../common/IconButton.vue'
import { stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { ZOOM_STEP } from '../diagram/gestures'
import { onCommands } from '../shell/commands'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { askToClose } from '../tracks/ask-to-close'
import { useMapStore } from './map-store'
import MapCanvas from './MapCanvas.vue'

const projectStore = useProjectStore()
const store = useMapStore()
const view = useViewStore()
const layout = useLayoutStore()
const canvas = useTemplateRef('canvas')

const stations = computed(() => stationCandidates(projectStore.project))
const corridor = computed(() =>
  store.route && store.route.length > 1 ? corridorAlong(projectStore.project, store.route) : undefined,
)
const remark = computed(() => {
  if (corridor.value) return corridor.value.measured ? `${corridor.value.length.toFixed(1)} km` : ''
  return !store.route
    ? 'No line joins these stations'
    : store.picked.length > 0
      ? 'Click the other end'
      : 'Click two stations'
})

function choose(end: 'from' | 'to', station: string | undefined): void {
  if (station === undefined) return
  store.picked = end === 'from' ? [station, ...store.picked.slice(1)] : [...store.picked.slice(0, 1), station]
  canvas.value?.bringIntoSight(station)
}

function showIn(shown: 'diagram' | 'tracks'): void {
  view.corridor = store.route ?? []
  layout.show(shown)
}

const close = (): void => askToClose([...new Set(corridor.value?.sections)].map(({ id }) => ({ section: id })))

const ifShown = (action: () => void) => (): void => (layout.panes.main.view === 'map' ? action() : undefined)
onCommands({
  'zoom-in': ifShown(() => canvas.value?.zoom(ZOOM_STEP)),
  'zoom-out': ifShown(() => canvas.value?.zoom(1 / ZOOM_STEP)),
  'zoom-fit': ifShown(() => canvas.value?.showEverything()),
})
</script>

<template>
  <div class="view">
    <template v-if="stations.length > 0">
      <div class="bar" role="toolbar" aria-label="Map">
        <SearchSelect
          bare
          required
          label="Map from"
          placeholder="From"
          :candidates="stations"
          :model-value="store.picked.at(0)"
          @update:model-value="choose('from', $event)"
        />
        <SearchSelect
          bare
          required
          label="Map to"
          placeholder="To"
          :candidates="stations"
          :model-value="store.picked.slice(1).at(-1)"
          @update:model-value="choose('to', $event)"
        />
        <NButton size="small" :disabled="!corridor" @click="showIn('diagram')">Show the diagram</NButton>
        <NButton size="small" :disabled="!corridor" @click="showIn('tracks')">Show the tracks</NButton>
        <NButton size="small" :disabled="!corridor" @click="close">Close the stretch…</NButton>
        <span class="fill clip" :class="store.route ? 'muted' : 'warning'" role="status">{{ remark }}</span>
        <div class="zoom">
          <IconButton icon="zoomIn" label="Zoom in" @click="canvas?.zoom(ZOOM_STEP)" />
          <IconButton icon="zoomOut" label="Zoom out" @click="canvas?.zoom(1 / ZOOM_STEP)" />
          <IconButton icon="fit" label="Show everything" @click="canvas?.showEverything()" />
        </div>
      </div>
      <MapCanvas ref="canvas" class="fill" />
    </template>
    <p v-else class="empty">There is no railway to draw yet. Add stations and sections, or import a timetable.</p>
  </div>
</template>

<style scoped>
.bar > .field {
  flex: 0 1 170px;
  min-width: 90px;
}

.zoom {
  display: flex;
}
</style>
