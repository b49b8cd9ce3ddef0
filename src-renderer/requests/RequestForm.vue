<script setup lang="ts">
import { onScopeDispose, ref, watchEffect } from 'vue'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import type { InputFault } from '../../src-main/railway/input-error'
import EntryForm from '../common/EntryForm.vue'
import { TEXT } from '../common/typed-values'
import ValueInput from '../common/ValueInput.vue'
import { useProjectStore } from '../stores/project'
import { useViewStore, type FormSeed } from '../stores/view'
import BlockadeFields from './BlockadeFields.vue'
import DelayFields from './DelayFields.vue'
import MaintenanceFields from './MaintenanceFields.vue'
import { draftOf, REQUEST_KINDS } from './request-draft'
import { sketchOf } from './request-sketch'
import TrainFields from './TrainFields.vue'

const { seed } = defineProps<{ seed: FormSeed }>()
const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()
const view = useViewStore()

const draft = ref(draftOf(seed, { file: store.file, project: store.project, selectedTrain: view.selectedTrain }))
if (!draft.value) emit('close')

watchEffect(() => (view.sketch = draft.value ? sketchOf(draft.value) : []))
onScopeDispose(() => (view.sketch = []))

function submit(): readonly InputFault[] {
  // Through JSON, to leave behind the form's proxies and its emptied fields.
  const request: RequestEntry = JSON.parse(JSON.stringify(draft.value))
  const edited = store.file.requests?.findIndex(({ id }) => seed.kind === 'edit' && id === seed.id) ?? -1
  const unchanged = JSON.stringify(store.file.requests?.[edited]) === JSON.stringify(request)
  const faults = store.tryEdit(`${edited < 0 ? 'Add' : 'Edit'} ${request.id}`, file => {
    const requests = (file.requests ??= [])
    if (!unchanged) requests[edited < 0 ? requests.length : edited] = request
  })
  if (faults.length === 0) view.selectedRequest = request.id
  return faults
}
</script>

<template>
  <EntryForm
    v-if="draft"
    :title="REQUEST_KINDS[draft.type].title"
    :action="seed.kind === 'edit' ? 'Update request' : 'Add request'"
    :submit
    @close="emit('close')"
  >
    <TrainFields v-if="draft.type === 'train'" v-model="draft" />
    <MaintenanceFields v-else-if="draft.type === 'maintenance'" v-model="draft" />
    <DelayFields v-else-if="draft.type === 'delay'" v-model="draft" />
    <BlockadeFields v-else v-model="draft" />
    <div class="group">
      <ValueInput v-model="draft.id" required label="Name" path="id" :notation="TEXT" />
    </div>
  </EntryForm>
</template>
