<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../common/words'
import { useLayoutStore } from '../stores/layout'
import { PANE_VIEWS, type PaneId } from '../stores/panes'
import { VIEWS } from './views'

const { pane, label } = defineProps<{ pane: PaneId; label: string }>()
const layout = useLayoutStore()
const views = PANE_VIEWS[pane].map(id => ({ id, ...VIEWS[id] }))
const state = computed(() => layout.panes[pane])
const active = computed(() => views.find(view => view.id === state.value.view) ?? views.at(0))

function step(by: number): void {
  const index = views.findIndex(view => view === active.value)
  const { id } = views[(index + by + views.length) % views.length]
  layout.show(id)
  document.getElementById(`tab-${id}`)?.focus()
}
</script>

<template>
  <section class="view pane" :aria-label="label" :data-pane="pane">
    <header>
      <div role="tablist" :aria-label="label" @keydown.left="step(-1)" @keydown.right="step(1)">
        <button
          v-for="view in views"
          :id="`tab-${view.id}`"
          :key="view.id"
          class="plain"
          role="tab"
          :aria-selected="view === active && state.open"
          :tabindex="view === active ? 0 : -1"
          @click="layout.show(view.id)"
        >
          {{ view.title }}
          <span v-if="view.badge?.()" class="badge">{{ formatNumber(view.badge()) }}</span>
        </button>
      </div>
      <slot />
    </header>
    <div v-show="state.open" class="fill" role="tabpanel" :aria-label="active?.title">
      <KeepAlive>
        <component :is="active.component" v-if="active && state.open" :key="active.id" />
      </KeepAlive>
    </div>
  </section>
</template>

<style scoped>
.pane {
  min-width: 0;
  overflow: hidden;
  background: var(--surface);
}

header {
  display: flex;
  flex: none;
  align-items: center;
  height: 30px;
  padding-right: 6px;
  background: var(--chrome);
  box-shadow: inset 0 -1px var(--border);
}

[role='tablist'] {
  display: flex;
  flex: 1;
  align-self: stretch;
  overflow: auto hidden;
  scrollbar-width: none;
}

[role='tab'] {
  padding: 0 clamp(6px, 2vw - 14px, 12px);
  color: var(--text-muted);
  white-space: nowrap;
}

[role='tab']:hover {
  color: var(--text);
}

[role='tab'][aria-selected='true'] {
  color: var(--text);
  box-shadow: inset 0 -2px var(--accent);
}

.badge {
  padding: 0 5px;
  border-radius: 8px;
  background: var(--border);
  font-size: 11px;
}
</style>
