<script setup lang="ts">
// When something ends. In a dated project that may be days later: `Mon 04:00`.
import { computed } from 'vue'
import { listDays } from '../../src-main/railway/calendar/day-set'
import { readDays, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { parseTime } from '../../src-main/railway/calendar/time'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { commonWeekday, endNotation } from '../days/typed-dates'
import { useProjectStore } from '../stores/project'

const { start, days } = defineProps<{ label: string; start: string; days: DaysEntry | undefined }>()
const end = defineModel<string | undefined>()
const store = useProjectStore()

const notation = computed(() => {
  const { period } = store.project
  if (!period) return TIME
  return endNotation(
    start ? parseTime(start) : 0,
    commonWeekday(listDays(readDays(days, period, store.file.calendars))),
  )
})
</script>

<template>
  <ValueInput v-model="end" :label :notation :placeholder="store.project.period ? 'Mon 04:00' : 'hh:mm'" />
</template>
