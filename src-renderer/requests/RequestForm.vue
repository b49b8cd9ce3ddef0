<script setup lang="ts">
import { computed, onScopeDispose, ref, watchEffect } from 'vue'
import { readDays } from '../../src-main/railway/calendar/days-entry'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import type { InputFault } from '../../src-main/railway/input-error'
import { cuttingPolicy } from '../../src-main/railway/revision/long-holds'
import CheckInput from '../common/forms/CheckInput.vue'
import EntryForm from '../common/forms/EntryForm.vue'
import { TEXT } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import SlowingFields from '../driving/SlowingFields.vue'
import { followTrain } from '../editing/edits/references'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore, type FormSeed } from '../stores/view'
import DayFields from './DayFields.vue'
import DelayFields from './DelayFields.vue'
import { initialRequest, REQUEST_KINDS } from './initial-request'
import MaintenanceFields from './MaintenanceFields.vue'
import { runOnPastMidnight } from './past-midnight'
import { sketchOf } from './request-sketch'
import SectionHours from './SectionHours.vue'
import { shutsLine } from './shuts-line'
import TrainFields from './trains/TrainFields.vue'

const { seed } = defineProps<{ seed: FormSeed }>()
const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()
const view = useViewStore()

const shown = useDayStore()
const entry = ref(initialRequest(seed, { file: store.file, project: shown.project, selectedTrain: view.selectedTrain }))
if (!entry.value) emit('close')

watchEffect(() => {
  const days = shown.period && readDays(entry.value?.days, shown.period, store.file.calendars)
  view.sketch = entry.value ? sketchOf(asTyped(entry.value)).map(highlight => ({ ...highlight, days })) : []
})
onScopeDispose(() => (view.sketch = []))

/** What a new total closure adds to the policy, so that no one waits for it to end. */
const cutting = computed(() =>
  seed.kind !== 'edit' && entry.value && shutsLine(store.project, entry.value)
    ? cuttingPolicy(store.project.policy)
    : undefined,
)
const cuts = ref(true)

function asTyped(typed: RequestEntry | undefined): RequestEntry {
  // Through JSON, to leave behind the form's proxies and its emptied fields.
  const request: RequestEntry = JSON.parse(JSON.stringify(typed))
  if (shown.period) runOnPastMidnight(request)
  return request
}

function submit(): readonly InputFault[] {
  const request = asTyped(entry.value)
  const edited = store.file.requests?.findIndex(({ id }) => seed.kind === 'edit' && id === seed.id) ?? -1
  const unchanged = JSON.stringify(store.file.requests?.[edited]) === JSON.stringify(request)
  const policy = cuts.value && cutting.value
  const faults = store.tryEdit(`${edited < 0 ? 'Add' : 'Edit'} ${request.id}`, file => {
    if (policy) file.policy = { ...file.policy, ...policy }
    const requests = (file.requests ??= [])
    if (requests[edited]?.type === 'train') followTrain(file, requests[edited].id, request.id)
    if (!unchanged) requests[edited < 0 ? requests.length : edited] = request
  })
  if (faults.length > 0) return faults
  view.selectedRequest = request.id
  // Or else the planner would solve, and see a day on which nothing happens.
  const day = shown.period && shown.nearest(readDays(request.days, shown.period, store.file.calendars))
  if (day !== undefined && day !== shown.day) view.showDay(day)
  return []
}
</script>

<template>
  <EntryForm
    v-if="entry"
    :title="REQUEST_KINDS[entry.type].title"
    :action="seed.kind === 'edit' ? 'Update request' : 'Add request'"
    :submit
    @close="emit('close')"
  >
    <DayFields v-if="shown.period" v-model="entry" :period="shown.period" />
    <TrainFields v-if="entry.type === 'train'" v-model="entry" />
    <MaintenanceFields v-else-if="entry.type === 'maintenance'" v-model="entry" />
    <DelayFields v-else-if="entry.type === 'delay'" v-model="entry" />
    <SectionHours v-else-if="entry.type === 'blockade'" v-model="entry">
      <p class="muted">
        Trains may wait, be cancelled, turn short or go to a yard. One that is already inside runs out.
      </p>
    </SectionHours>
    <SectionHours v-else v-model="entry"><SlowingFields v-model="entry" /></SectionHours>
    <div v-if="cutting" class="group">
      <CheckInput
        v-model="cuts"
        label="Cut trains that would be over 30 minutes late"
        hint="This shuts the line. The policy gets cancelling, stabling, buses and that limit for all trains."
      />
    </div>
    <div class="group">
      <ValueInput v-model="entry.id" required label="Name" path="id" :notation="TEXT" />
    </div>
  </EntryForm>
</template>
