<script setup lang="ts">
import { NConfigProvider } from 'naive-ui'
import { useDocumentStore } from '../stores/document'
import { useLayoutStore } from '../stores/layout'
import { widgetOverrides, widgetTheme } from '../theme/theme'
import NoticeList from './NoticeList.vue'
import PaneSplitter from './PaneSplitter.vue'
import ViewPane from './ViewPane.vue'
import { DIALOGS } from './views'

const layout = useLayoutStore()
const { side, bottom } = layout.panes
const documentStore = useDocumentStore()
void documentStore.start()
</script>

<template>
  <NConfigProvider class="view" :theme="widgetTheme" :theme-overrides="widgetOverrides">
    <div v-if="documentStore.ready" class="fill desk">
      <ViewPane v-show="side.open" pane="side" label="Side pane" class="side" :style="{ width: `${side.size}px` }" />
      <PaneSplitter
        v-if="side.open"
        v-model="side.size"
        orientation="vertical"
        label="Side pane width"
        :min="280"
        :max="600"
      />
      <main class="view fill">
        <ViewPane pane="main" label="Main pane" class="fill" />
        <PaneSplitter v-model="bottom.size" orientation="horizontal" label="Bottom pane height" :min="120" :max="900" />
        <ViewPane
          pane="bottom"
          label="Bottom pane"
          class="bottom"
          :style="{ height: bottom.open ? `${bottom.size}px` : 'auto' }"
        />
      </main>
    </div>
    <component
      :is="DIALOGS.get(layout.dialog.id)"
      v-if="layout.dialog"
      v-bind="layout.dialog.props"
      @close="layout.closeDialog"
    />
    <NoticeList />
  </NConfigProvider>
</template>

<style scoped>
.desk {
  display: flex;
}

.side {
  flex: none;
}

.bottom {
  flex: none;
  max-height: 75%;
}
</style>
