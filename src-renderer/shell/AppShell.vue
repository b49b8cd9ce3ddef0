<script setup lang="ts">
import { NConfigProvider } from 'naive-ui'
import PinsPanel from '../adjust/PinsPanel.vue'
import IconButton from '../common/IconButton.vue'
import { useDocumentStore } from '../stores/document'
import { useLayoutStore } from '../stores/layout'
import { widgetOverrides, widgetTheme } from '../theme/theme'
import { useDeskCommands } from './desk-commands'
import NoticeList from './NoticeList.vue'
import PaneSplitter from './PaneSplitter.vue'
import PlanEffect from './PlanEffect.vue'
import RevisionWarnings from './RevisionWarnings.vue'
import SelectedTrain from './SelectedTrain.vue'
import TopBar from './TopBar.vue'
import ViewPane from './ViewPane.vue'
import { DIALOGS } from './views'

const layout = useLayoutStore()
const { side, bottom } = layout.panes
const documentStore = useDocumentStore()

useDeskCommands()
void documentStore.start()
</script>

<template>
  <NConfigProvider class="view" :theme="widgetTheme" :theme-overrides="widgetOverrides">
    <!-- Until the project has opened, Save would write an empty one over it. -->
    <TopBar :inert="!documentStore.ready" />
    <RevisionWarnings />
    <div v-if="documentStore.ready" class="fill desk">
      <aside v-show="side.open" class="view" :style="{ width: `${side.size}px` }">
        <ViewPane pane="side" label="Side pane" class="fill" />
        <PinsPanel />
        <SelectedTrain />
      </aside>
      <PaneSplitter
        v-if="side.open"
        v-model="side.size"
        orientation="vertical"
        label="Side pane width"
        unit="px"
        :min="280"
        :max="600"
      />
      <main class="view fill">
        <ViewPane v-show="!layout.maximised" pane="main" label="Main pane" class="fill"><PlanEffect /></ViewPane>
        <PaneSplitter
          v-if="!layout.maximised"
          v-model="bottom.size"
          orientation="horizontal"
          label="Bottom pane height"
          unit="vh"
          :min="15"
          :max="70"
        />
        <ViewPane
          pane="bottom"
          label="Bottom pane"
          :class="layout.maximised ? 'fill' : 'bottom'"
          :style="{ height: bottom.open && !layout.maximised ? `${bottom.size}vh` : 'auto' }"
        >
          <IconButton
            v-if="bottom.open"
            :icon="layout.maximised ? 'down' : 'fit'"
            :label="layout.maximised ? 'Restore the bottom pane' : 'Maximise the bottom pane'"
            @click="layout.maximised = !layout.maximised"
          />
          <IconButton
            v-if="!layout.maximised"
            :icon="bottom.open ? 'down' : 'up'"
            :label="bottom.open ? 'Fold the bottom pane' : 'Unfold the bottom pane'"
            @click="bottom.open = !bottom.open"
          />
        </ViewPane>
      </main>
    </div>
    <p v-else class="empty" role="status">Opening the project…</p>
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

aside,
.bottom {
  flex: none;
}
</style>
