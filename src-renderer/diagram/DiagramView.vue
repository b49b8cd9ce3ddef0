<script setup lang="ts">
import { computed } from 'vue'
import { ghostOnDiagram, type Ghost } from '../../src-main/pictures/adjusting/ghosts'
import { gripsOfClosure, gripsOfPath } from '../../src-main/pictures/adjusting/key-grips'
import { pinsOnDiagram, withPins } from '../../src-main/pictures/adjusting/pin-marks'
import { corridorName } from '../../src-main/pictures/content/corridor'
import { drawDiagram } from '../../src-main/pictures/diagram/draw-diagram'
import { closingOnDiagram, type Closing, type Selection } from '../../src-main/pictures/drawn-closure'
import type { Frame, Size } from '../../src-main/pictures/marks/frame'
import type { Drawing } from '../../src-main/pictures/marks/targets'
import type { Grip } from '../../src-main/railway/adjust/grip'
import type { Move, Moved } from '../../src-main/railway/adjust/move'
import { onCommands } from '../shell/commands'
import { useLayoutStore } from '../stores/layout'
import DiagramBar from './DiagramBar.vue'
import { zoom, ZOOM_STEP } from './gestures'
import PictureCanvas from './PictureCanvas.vue'
import { usePictureStore } from './store'

const store = usePictureStore()

const pins = computed(() => pinsOnDiagram(store.subject, store.corridor))

function draw(size: Size): Drawing {
  const { readContent: content, time, distance, swapped, emphasis } = store
  const drawing = drawDiagram(content, { ...size, time, distance, swapped }, emphasis)
  return withPins(drawing, content.project, pins.value, emphasis.palette)
}

const ghostOf = (move: Move, moved: Moved, frame: Frame): Ghost => ghostOnDiagram(move, moved, store.corridor, frame)

function gripsOf(train?: string, closure?: string): Grip[] {
  if (train !== undefined) return gripsOfPath(store.content, train, store.time)
  return closure === undefined ? [] : gripsOfClosure(closure)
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
        :ghost-of
        :grips-of
        has-distance
      />
    </template>
    <p v-else class="empty">
      There is no line to draw yet. Add two stations and a section between them, or import a timetable.
    </p>
  </div>
</template>
