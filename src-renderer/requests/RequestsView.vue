<script setup lang="ts">
import { NButton } from 'naive-ui'
import { nextTick, ref, watch } from 'vue'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import RestrictionsInForce from '../driving/RestrictionsInForce.vue'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import ClosuresInForce from './ClosuresInForce.vue'
import RequestForm from './RequestForm.vue'
import RequestItem from './RequestItem.vue'

const BUTTONS: { type: RequestEntry['type']; text: string }[] = [
  { type: 'train', text: 'Train' },
  { type: 'maintenance', text: 'Maintenance' },
  { type: 'delay', text: 'Delay' },
  { type: 'blockade', text: 'Blockade' },
  { type: 'restriction', text: 'Restriction' },
]

const store = useProjectStore()
const view = useViewStore()
const root = ref<HTMLElement>()
const formsOpened = ref(0)

watch(
  () => view.form,
  () => formsOpened.value++,
)

async function closeForm(): Promise<void> {
  view.form = undefined
  await nextTick()
  const marked = root.value?.querySelector<HTMLElement>('[aria-current=true] .summary')
  ;(marked ?? root.value?.querySelector('button'))?.focus()
}
</script>

<template>
  <div ref="root" class="view">
    <RequestForm v-if="view.form" :key="formsOpened" :seed="view.form" @close="closeForm" />
    <template v-else>
      <div class="bar">
        <NButton
          v-for="{ type, text } in BUTTONS"
          :key="type"
          size="tiny"
          :aria-label="`Add ${type}`"
          @click="view.openForm({ kind: 'blank', type })"
        >
          + {{ text }}
        </NButton>
      </div>
      <div class="fill scroll">
        <ul v-if="store.file.requests?.length" aria-label="Requests">
          <RequestItem v-for="request in store.file.requests" :key="request.id" :request />
        </ul>
        <p v-else class="empty">
          No requests. Add one above, draw a closure on the diagram, or select a train and copy it.
        </p>
        <ClosuresInForce />
        <RestrictionsInForce />
      </div>
    </template>
  </div>
</template>

<style scoped>
.bar {
  flex-wrap: wrap;
  gap: 4px;
  padding: 4px 6px;
}

.bar > * {
  flex: 1 0 30%;
  padding: 0 4px;
}

ul {
  padding: 0;
}
</style>
