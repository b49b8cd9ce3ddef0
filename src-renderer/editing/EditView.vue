<script setup lang="ts">
import { NRadioButton, NRadioGroup } from 'naive-ui'
import { ref, watch } from 'vue'
import { countOf } from '../common/words'
import ConnectionEditor from '../driving/ConnectionEditor.vue'
import RollingStockEditor from '../running/RollingStockEditor.vue'
import { useAnalysisStore } from '../stores/analysis'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import ProjectDetails from './ProjectDetails.vue'
import SectionEditor from './SectionEditor.vue'
import StationEditor from './StationEditor.vue'
import TrainEditor from './TrainEditor.vue'

const EDITORS = {
  Stations: StationEditor,
  Sections: SectionEditor,
  Trains: TrainEditor,
  Connections: ConnectionEditor,
  'Rolling stock': RollingStockEditor,
  Project: ProjectDetails,
}

const store = useProjectStore()
const analysis = useAnalysisStore()
const layout = useLayoutStore()
const editor = ref<keyof typeof EDITORS>('Stations')

watch(
  () => store.opened,
  () => (editor.value = 'Stations'),
)
</script>

<template>
  <div class="view">
    <div class="bar">
      <NRadioGroup v-model:value="editor" size="small" name="editor" role="radiogroup" aria-label="What to edit">
        <NRadioButton v-for="(_, name) in EDITORS" :key="name" :value="name" :label="name" />
      </NRadioGroup>
      <span class="spacer" />
      <button
        class="plain"
        aria-live="polite"
        :class="analysis.conflicts.length > 0 ? 'warning' : 'muted'"
        :aria-busy="analysis.checking"
        @click="layout.show('conflicts')"
      >
        {{ analysis.conflicts.length > 0 ? `⚠ ${countOf(analysis.conflicts.length, 'conflict')}` : 'No conflicts' }}
      </button>
    </div>
    <component :is="EDITORS[editor]" :key="`${editor} ${store.opened}`" class="fill" />
  </div>
</template>
