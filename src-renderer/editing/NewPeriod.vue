<script setup lang="ts">
// Makes a one-day project a dated one.
import { computed, ref } from 'vue'
import { formatDay } from '../../src-main/railway/calendar/day'
import { dayOfDate, readPeriod, WEEKDAYS, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { withPeriod } from '../../src-main/railway/file/with-period'
import type { InputFault } from '../../src-main/railway/input-error'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import ValueInput from '../common/forms/ValueInput.vue'
import { dateNotation, today } from '../days/typed-dates'
import { replacedBy, useProjectStore } from '../stores/project'
import FormDialog from './FormDialog.vue'

const USUAL_DAYS = 28

const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()

const own = store.file.date === undefined ? today() : dayOfDate(store.file.date)
const from = ref(formatDay(own))
const until = ref(formatDay(own + USUAL_DAYS - 1))
const date = computed(() => store.file.date ?? from.value)

const running = ref(0)
const choices = computed((): { label: string; days?: DaysEntry }[] => [
  { label: 'Every day' },
  { label: 'Monday to Friday', days: { weekdays: WEEKDAYS.slice(0, 5) } },
  { label: `Only on ${date.value}`, days: [date.value] },
])

function submit(): readonly InputFault[] {
  const period = readPeriod({ from: from.value, until: until.value })
  const dated = withPeriod(store.file, period, date.value, choices.value[running.value].days)
  return store.tryEdit('Give the project a period', replacedBy(dated))
}
</script>

<template>
  <FormDialog title="New period" :submit @close="emit('close')">
    <div class="group stack">
      <div class="row">
        <ValueInput v-model="from" required label="First day" :notation="dateNotation(own)" />
        <ValueInput v-model="until" required label="Last day" :notation="dateNotation(own, dayOfDate(from))" />
      </div>
      <ChoiceInput
        v-model="running"
        label="The trains run"
        :choices="choices.map(({ label }, value) => ({ value, label }))"
      />
      <p class="muted">
        Requests and closures stay on {{ date }}. If other days have other trains, import the timetable with its
        calendar instead.
      </p>
    </div>
  </FormDialog>
</template>
