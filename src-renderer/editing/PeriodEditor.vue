<script setup lang="ts">
// The first and last day of a dated project.
import { computed } from 'vue'
import {
  countDays,
  daysIn,
  daysInEither,
  daysWithout,
  NO_DAYS,
  type Period,
} from '../../src-main/railway/calendar/day-set'
import { isTimeZone } from '../../src-main/railway/calendar/day-start'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import ProjectValue from '../common/forms/ProjectValue.vue'
import { TEXT, type Notation } from '../common/forms/typed-values'
import { countOf } from '../common/words'
import { dateNotation } from '../days/typed-dates'
import { useProjectStore } from '../stores/project'

const ZONE: Notation<string> = {
  ...TEXT,
  read: text => (isTimeZone(text) ? text : undefined),
  help: 'Type a time zone such as Europe/Stockholm',
}

const { period } = defineProps<{ period: Period }>()
const store = useProjectStore()

const trainless = computed(() => {
  const calendars = new Set(store.project.trains.map(({ days }) => days ?? NO_DAYS))
  return daysWithout(daysIn(period), [...calendars].reduce(daysInEither, NO_DAYS))
})

const setEnd = (end: 'from' | 'until') => (file: ProjectFile, date?: string) => {
  if (file.period && date !== undefined) file.period[end] = date
}
</script>

<template>
  <div class="row">
    <ProjectValue
      required
      label="First day"
      :notation="dateNotation(period.from)"
      :value="store.file.period?.from"
      :set="setEnd('from')"
    />
    <ProjectValue
      required
      label="Last day"
      :notation="dateNotation(period.until, period.from)"
      :value="store.file.period?.until"
      :set="setEnd('until')"
    />
  </div>
  <p class="muted">
    {{ countOf(period.until - period.from + 1, 'day') }}. A train with no last day of its own runs on if the period
    grows.
  </p>
  <p v-if="store.project.trains.length > 0 && countDays(trainless) > 0" class="warning" role="status">
    No train runs on {{ daysInWords(trainless) }}, so anything can be placed then at no cost.
  </p>
  <ProjectValue
    label="Time zone"
    placeholder="none"
    hint="It says when the clocks change. Without one, every day has 24 hours."
    :notation="ZONE"
    :value="store.file.timezone"
    :set="(file, zone) => (file.timezone = zone)"
  />
</template>
