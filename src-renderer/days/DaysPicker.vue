<script setup lang="ts">
// Days as a range, weekdays and single dates, shown on a calendar. Without a value it is every day of the period.
import { computed } from 'vue'
import type { Day } from '../../src-main/railway/calendar/day'
import { countDays, hasDay, spanOfDays, type Period } from '../../src-main/railway/calendar/day-set'
import { dayOfDate, readDays, WEEKDAYS, writePeriod, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { joinForm } from '../common/forms/form-checks'
import ValueInput from '../common/forms/ValueInput.vue'
import { countOf } from '../common/words'
import { useProjectStore } from '../stores/project'
import CalendarGrid from './CalendarGrid.vue'
import { asRule, withDayToggled, withEnd, withRange, withWeekdayToggled } from './day-edits'
import { dateNotation } from './typed-dates'

const { period } = defineProps<{ period: Period; offersCalendars?: boolean }>()
const entry = defineModel<DaysEntry | undefined>()
const store = useProjectStore()

const days = computed(() => readDays(entry.value, period, store.file.calendars))
const rule = computed(() => asRule(entry.value, days.value))
const first = computed(() => (rule.value.from === undefined ? period.from : dayOfDate(rule.value.from)))
const ends = computed(() => writePeriod(period))
const words = computed(() => {
  const count = countDays(days.value)
  return count === 0
    ? 'No day is chosen'
    : `${daysInWords(days.value)}${count > 1 ? ` · ${countOf(count, 'day')}` : ''}`
})
const calendars = computed(() => [
  { value: undefined, label: 'Its own days' },
  ...(store.file.calendars ?? []).map(({ id }) => ({ value: id, label: `Calendar ${id}` })),
])

const fault = joinForm({ path: () => 'days', check: () => undefined })
const isChosen = (day: Day): boolean => hasDay(days.value, day)
const hasWeekday = (weekday: number): boolean => rule.value.weekdays?.includes(WEEKDAYS[weekday]) ?? true
</script>

<template>
  <div class="stack field" role="group" aria-label="Days">
    <div class="row">
      <ValueInput
        label="First day"
        :placeholder="ends.from"
        :notation="dateNotation(first)"
        :model-value="rule.from"
        @update:model-value="entry = withEnd(rule, 'from', $event)"
      />
      <ValueInput
        label="Last day"
        title="A date, or a length such as 8 weeks"
        :placeholder="ends.until"
        :notation="dateNotation(first, first)"
        :model-value="rule.until"
        @update:model-value="entry = withEnd(rule, 'until', $event)"
      />
    </div>
    <CalendarGrid
      label="Calendar"
      title="Click a date or a weekday to switch it. Drag to mark a range."
      ranges
      :first="period.from"
      :last="period.until"
      :anchor="spanOfDays(days)?.from ?? first"
      :is-chosen
      @pick="entry = withDayToggled(rule, $event, period)"
      @range="(from, until) => (entry = withRange(rule, { from, until }))"
    >
      <template #weekday="{ title, weekday }">
        <button
          type="button"
          class="plain weekday"
          :aria-label="title"
          :aria-pressed="hasWeekday(weekday)"
          @click="entry = withWeekdayToggled(rule, weekday)"
        >
          {{ title.slice(0, 2) }}
        </button>
      </template>
    </CalendarGrid>
    <p v-if="fault" class="danger" role="alert">{{ fault }}</p>
    <p v-else role="status" aria-label="Days chosen">{{ words }}</p>
    <ChoiceInput
      v-if="calendars.length > 1 && (offersCalendars || typeof entry === 'string')"
      bare
      label="Named calendar"
      :choices="calendars"
      :model-value="typeof entry === 'string' ? entry : undefined"
      @update:model-value="entry = $event ?? rule"
    />
  </div>
</template>

<style scoped>
.stack {
  gap: 6px;
}

.weekday {
  height: 22px;
  border: 1px solid var(--border);
  border-radius: 4px;
  color: var(--text-muted);
  text-align: center;
  text-decoration: line-through;
}

.weekday[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
  text-decoration: none;
}
</style>
