<script setup lang="ts">
import { NPopover } from 'naive-ui'
import { computed, defineAsyncComponent, ref } from 'vue'
import { corridorName } from '../../src-main/pictures/content/corridor'
import IconButton from '../common/IconButton.vue'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'
import DiagramHelp from './DiagramHelp.vue'
import { zoom, ZOOM_STEP } from './gestures'
import { useReadingStore } from './reading-store'
import { usePictureStore } from './store'

const CorridorPicker = defineAsyncComponent(() => import('./CorridorPicker.vue'))
const ReadingOptions = defineAsyncComponent(() => import('./ReadingOptions.vue'))

const MODES = [
  { mode: 'master', label: 'Master' },
  { mode: 'revision', label: 'Revision' },
  { mode: 'both', label: 'Both' },
] as const
const TOOLS = [
  { tool: 'maintenance', label: 'Closure', help: 'Draw a closure' },
  { tool: 'blockade', label: 'Blockade', help: 'Draw a blockade' },
] as const

const view = useViewStore()
const solve = useSolveStore()
const store = usePictureStore()
const reading = useReadingStore()
const picking = ref(false)
const shownMode = computed(() => (view.revised ? view.mode : 'master'))
const remark = computed(() => {
  if (store.tool) return 'Drag over the place and the time'
  if (view.shownVariant) return `${view.shownVariant.name}, against ${view.shownVariant.against?.name ?? 'the master'}`
  if (view.preview) return view.now === undefined ? 'Preview' : 'Live plan'
  return solve.stale && shownMode.value !== 'master' ? 'Out of date' : undefined
})
</script>

<template>
  <div class="bar" role="toolbar" aria-label="Diagram">
    <NPopover
      v-model:show="picking"
      trigger="click"
      placement="bottom-start"
      :show-arrow="false"
      :to="false"
      :animated="false"
    >
      <template #trigger>
        <button
          class="control corridor"
          title="Choose the corridor"
          :aria-expanded="picking"
          @keydown.esc="picking = false"
        >
          <span class="clip">{{ corridorName(store.corridor) }}</span> ▾
        </button>
      </template>
      <CorridorPicker @keydown.esc="picking = false" />
    </NPopover>
    <div class="joined" role="group" aria-label="Timetable shown">
      <button
        v-for="{ mode, label } in MODES"
        :key="mode"
        class="control"
        :aria-pressed="shownMode === mode"
        :disabled="!view.revised && mode !== 'master'"
        @click="view.revised && (view.mode = mode)"
      >
        {{ label }}
      </button>
    </div>
    <NPopover trigger="click" placement="bottom-start" :show-arrow="false" :animated="false">
      <template #trigger>
        <button class="control" :class="{ warning: reading.isFiltered }" title="Filter, shade and space the diagram">
          {{ reading.isFiltered ? 'Filtered' : 'View' }} ▾
        </button>
      </template>
      <ReadingOptions />
    </NPopover>
    <span class="fill clip warning" aria-live="polite" :title="remark">{{ remark }}</span>
    <span class="muted" aria-hidden="true">Draw</span>
    <div class="joined">
      <button
        v-for="{ tool, label, help } in TOOLS"
        :key="tool"
        class="control"
        :title="help"
        :aria-label="help"
        :aria-pressed="store.tool === tool"
        @click="store.tool = store.tool === tool ? undefined : tool"
        @keydown.esc="store.tool = undefined"
      >
        {{ label }}
      </button>
    </div>
    <div class="joined">
      <IconButton icon="zoomIn" label="Zoom in" @click="zoom('both', 1 / ZOOM_STEP)" />
      <IconButton icon="zoomOut" label="Zoom out" @click="zoom('both', ZOOM_STEP)" />
      <IconButton
        icon="target"
        label="Zoom to the requests and changes"
        :disabled="!store.eventfulHours"
        @click="store.showChanges"
      />
      <IconButton icon="fit" label="Show everything" @click="store.showEverything" />
      <IconButton
        icon="swap"
        label="Swap the axes"
        :aria-pressed="store.swapped"
        @click="store.swapped = !store.swapped"
      />
      <NPopover trigger="click" placement="bottom-end" :show-arrow="false">
        <template #trigger><IconButton icon="help" label="Mouse and keys" /></template>
        <DiagramHelp />
      </NPopover>
    </div>
  </div>
</template>

<style scoped>
.bar {
  white-space: nowrap;
}

button.control {
  width: auto;
  padding: 0 9px;
  cursor: pointer;
}

button.control:disabled {
  cursor: default;
}

.corridor {
  display: flex;
  align-items: center;
  gap: 8px;
  max-width: 340px;
  font-weight: 600;
}

.joined {
  display: flex;
  flex: none;
}

.joined .control:not(:first-child) {
  margin-left: -1px;
  border-start-start-radius: 0;
  border-end-start-radius: 0;
}

.joined .control:not(:last-child) {
  border-start-end-radius: 0;
  border-end-end-radius: 0;
}

.joined .control[aria-pressed='true'] {
  z-index: 1;
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
