<script setup lang="ts">
// Which days to keep: all that the timetable has, some of them, or one.
import { computed, ref, watch } from 'vue'
import { formatDay } from '../../src-main/railway/calendar/day'
import { daysIn } from '../../src-main/railway/calendar/day-set'
import { dayOfDate, readPeriod } from '../../src-main/railway/calendar/days-entry'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import { parseOptionalTime } from '../../src-main/railway/calendar/time'
import { LIMITS } from '../../src-main/railway/file/limits'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import FormField from '../common/forms/FormField.vue'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { dateNotation, today } from '../days/typed-dates'
import type { ImportOptions, ImportProgress } from './preview'

const EXTENTS = [
  { value: 'all', label: 'All its days' },
  { value: 'range', label: 'A range of days' },
  { value: 'one', label: 'One day' },
] as const
const USUAL_DAYS = 28
const YEAR = 365

const props = defineProps<{
  /** The days that the file has: null if it names none, and undefined until it has been read. */
  filePeriod?: ImportProgress['period']
  /** The day that the import chose by itself. */
  usedDate?: string
  /** A day that the project must come to have, even from a file that names no dates. */
  neededDate?: string
  startsWithOne?: boolean
}>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const extent = ref<(typeof EXTENTS)[number]['value']>(props.startsWithOne ? 'one' : 'all')
const [first, last] = [ref(formatDay(today())), ref(formatDay(today() + USUAL_DAYS - 1))]
const date = ref<string>()
const [from, until] = [ref<string>(), ref<string>()]

const shownDate = ref(props.usedDate)
watch(
  () => date.value ?? props.usedDate,
  known => (shownDate.value = known ?? shownDate.value),
)

const hint = computed(() => {
  if (props.filePeriod) return `It has ${daysInWords(daysIn(readPeriod(props.filePeriod)), { year: true })}.`
  if (props.filePeriod === undefined) return undefined
  return extent.value === 'range'
    ? 'It names no dates, so each week is alike.'
    : 'It names no dates, and so makes one day.'
})

watch(
  () => JSON.stringify(props.filePeriod),
  () => {
    if (extent.value !== 'all' || props.filePeriod === undefined) return
    const has = props.filePeriod && readPeriod(props.filePeriod)
    const wanted = props.neededDate === undefined ? today() : dayOfDate(props.neededDate) - 1
    const start = has && (wanted < has.from || wanted > has.until) ? has.from : wanted
    // Some feeds run on for a century.
    const isTooLong = !!has && has.until - has.from >= LIMITS.days
    const end = Math.min(has?.until ?? Infinity, start + (isTooLong ? YEAR : USUAL_DAYS) - 1)
    ;[first.value, last.value] = [start, end].map(formatDay)
    if (isTooLong || (!has && props.neededDate !== undefined)) extent.value = 'range'
  },
)

const options = computed((): ImportOptions => {
  if (extent.value !== 'one')
    return { period: extent.value === 'all' ? 'all' : { from: first.value, until: last.value } }
  return { date: date.value, from: parseOptionalTime(from.value), until: parseOptionalTime(until.value) }
})
watch(options, chosen => emit('change', chosen))
</script>

<template>
  <ChoiceInput v-model="extent" label="Days to keep" :choices="EXTENTS" :hint />
  <div v-if="extent === 'range'" class="row">
    <ValueInput v-model="first" required label="First day" :notation="dateNotation(dayOfDate(first))" />
    <ValueInput v-model="last" required label="Last day" :notation="dateNotation(dayOfDate(first), dayOfDate(first))" />
  </div>
  <template v-else-if="extent === 'one'">
    <FormField label="Day of service">
      <input
        class="control"
        type="date"
        max="9999-12-31"
        aria-label="Day of service"
        :value="shownDate"
        @change="date = ($event.target as HTMLInputElement).value || undefined"
      />
    </FormField>
    <div class="row">
      <ValueInput v-model="from" label="From" placeholder="00:00" :notation="TIME" />
      <ValueInput v-model="until" label="Until" placeholder="its end" :notation="TIME" />
    </div>
  </template>
</template>
