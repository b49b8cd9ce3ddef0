<script setup lang="ts">
import { NButton } from 'naive-ui'
import { daysIn } from '../../src-main/railway/calendar/day-set'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import IconButton from '../common/IconButton.vue'
import DateBar from '../days/DateBar.vue'
import { useDocumentStore } from '../stores/document'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import FindBox from './FindBox.vue'
import SolveControls from './SolveControls.vue'

const store = useProjectStore()
const documentStore = useDocumentStore()
const layout = useLayoutStore()
const { side } = layout.panes
</script>

<template>
  <header class="bar">
    <div class="tools">
      <IconButton icon="side" label="Side pane" :aria-pressed="side.open" @click="side.open = !side.open" />
      <IconButton icon="open" label="Open" @click="documentStore.open()" />
      <IconButton icon="save" label="Save" @click="documentStore.save()" />
      <IconButton
        icon="undo"
        :label="store.undoLabel ? `Undo: ${store.undoLabel}` : 'Undo'"
        :disabled="!store.undoLabel"
        @click="store.undo"
      />
      <IconButton
        icon="redo"
        :label="store.redoLabel ? `Redo: ${store.redoLabel}` : 'Redo'"
        :disabled="!store.redoLabel"
        @click="store.redo"
      />
    </div>
    <div class="project" :class="{ dated: store.project.period }">
      <h1 class="clip" :title="store.file.name">{{ store.file.name }}</h1>
      <p class="muted clip">
        {{
          [
            store.project.period ? daysInWords(daysIn(store.project.period), { year: true }) : store.file.date,
            documentStore.fileName,
            documentStore.dirty && 'Unsaved changes',
          ]
            .filter(Boolean)
            .join(' · ')
        }}
      </p>
    </div>
    <DateBar />
    <FindBox />
    <SolveControls class="fill" />
    <NButton size="small" @click="layout.openDialog('export')">Export…</NButton>
  </header>
</template>

<style scoped>
header {
  height: 42px;
  padding: 0 10px 0 6px;
  background: var(--surface);
}

.tools {
  display: flex;
  padding-right: 6px;
  border-right: 1px solid var(--border);
}

.project {
  width: clamp(120px, 22vw, 360px);
  line-height: 1.25;
}

/* The date takes room that the status needs more. */
.dated {
  width: clamp(120px, 30vw - 240px, 360px);
}

h1 {
  margin: 0;
  font-size: 13px;
  font-weight: 600;
}

p {
  font-size: 11px;
}
</style>
