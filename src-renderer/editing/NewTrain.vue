<script setup lang="ts">
// A new master train is described like an extra one, and written out call by call.
import { ref, shallowRef } from 'vue'
import type { DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { parseTime } from '../../src-main/railway/calendar/time'
import type { TrainRequestEntry } from '../../src-main/railway/file/project-file'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import type { InputFault } from '../../src-main/railway/input-error'
import { TEXT, TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { freeId } from '../common/free-id'
import DaysPicker from '../days/DaysPicker.vue'
import RouteFields from '../requests/trains/RouteFields.vue'
import { useProjectStore } from '../stores/project'
import FormDialog from './FormDialog.vue'
import { timedEntry } from './edits/train-edits'

const emit = defineEmits<{ added: [id: string]; close: [] }>()
const store = useProjectStore()

const entry = ref<TrainRequestEntry>({ type: 'train', id: freeId('', store.file.trains) })
const departure = ref('')
const days = shallowRef<DaysEntry>()

function submit(): readonly InputFault[] {
  const request = { ...entry.value, days: store.file.period && {}, departure: { wish: departure.value } }
  const faults = store.tryEdit(`Add train ${request.id}`, file => {
    const [train] = resolveProject({ ...store.file, requests: [request] }).extraTrains
    file.trains.push({ ...timedEntry(train, parseTime(departure.value)), ...(days.value && { days: days.value }) })
  })
  if (faults.length === 0) emit('added', request.id)
  return faults
}
</script>

<template>
  <FormDialog title="New train" :submit @close="emit('close')">
    <div class="group row">
      <ValueInput v-model="entry.id" required label="Number" path="id" :notation="TEXT" />
      <ValueInput v-model="entry.category" label="Category" :notation="TEXT" />
      <ValueInput v-model="departure" required label="Departs" placeholder="hh:mm" :notation="TIME" />
    </div>
    <RouteFields v-model="entry" />
    <DaysPicker
      v-if="store.project.period"
      v-model="days"
      class="group"
      offers-calendars
      :period="store.project.period"
    />
  </FormDialog>
</template>
