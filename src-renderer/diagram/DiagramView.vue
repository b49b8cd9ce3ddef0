<script setup lang="ts">
import { corridorName } from '../../src-main/pictures/content/corridor'
import { drawDiagram } from '../../src-main/pictures/diagram/draw-diagram'
import { closingOnDiagram, type Closing, type Selection } from '../../src-main/pictures/drawn-closure'
import type { Frame, Size } from '../../src-main/pictures/marks/frame'
import type { Drawing } from '../../src-main/pictures/marks/targets'
import { onCommands } from '../shell/commands'
import { useLayoutStore } from '../stores/layout'
import DiagramBar from './DiagramBar.vue'
import { zoom, ZOOM_STEP } from './gestures'
import PictureCanvas from './PictureCanvas.vue'
import { usePictureStore } from './store'

const store = usePictureStore()

function draw(size: Size): Drawing {
  const { content, time, distance, swapped, emphasis } = store
  return drawDiagram(content, { ...size, time, distance, swapped }, emphasis)
}

function closing(frame: Frame, selection: Selection): Closing {
  return closingOnDiagram(store.corridor, frame, selection, store.tool ?? 'maintenance')
}

const layout = useLayoutStore()
const isMapShown = (): boolean => layout.panes.main.view === 'map'

onCommands({
  'zoom-in': () => isMapShown() || zoom('both', 1 / ZOOM_STEP),
  'zoom-out': () => isMapShown() || zoom('both', ZOOM_STEP),
  'zoom-fit': () => isMapShown() || store.showEverything(),
})
</script>

<template>
  <div class="view">
    <template v-if="store.route.length > 0">
      <DiagramBar />
      <PictureCanvas
        class="fill"
        :label="`Time–distance diagram of ${corridorName(store.corridor)}`"
        :draw
        :closing
        has-distance
      />
    </template>
    <p v-else class="empty">
      There is no line to draw yet. Add two stations and a section between them, or import a timetable.
    </p>
  </div>
</template>
