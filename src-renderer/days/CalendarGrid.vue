<script setup lang="ts">
// The weeks of a period, one under another. A date is picked by a click or by keys, and a range by a drag or with Shift.
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { formatDay, weekdayOf, type Day } from '../../src-main/railway/calendar/day'
import { dayInWords, WEEKDAY_NAMES } from '../../src-main/railway/calendar/days-in-words'
import { monthOf } from './typed-dates'

const props = defineProps<{
  label: string
  first: Day
  last: Day
  isChosen: (day: Day) => boolean
  /** Dates that get a dot. */
  marked?: ReadonlySet<Day>
  /** The date to keep in sight. */
  anchor: Day
  ranges?: boolean
}>()
const emit = defineEmits<{ pick: [day: Day]; range: [from: Day, until: Day] }>()

const KEY_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['ArrowUp', -7],
  ['ArrowDown', 7],
  ['PageUp', -28],
  ['PageDown', 28],
])

const list = useTemplateRef('list')
const withinPeriod = (day: Day): Day => Math.min(props.last, Math.max(props.first, day))
const dateOf = (day: Day): number => Number(formatDay(day).slice(8))

const weeks = computed(() => {
  const monday = props.first - weekdayOf(props.first)
  return Array.from({ length: Math.floor((props.last - monday) / 7) + 1 }, (_, week) => {
    const days = WEEKDAY_NAMES.map((_name, weekday) => monday + 7 * week + weekday)
    const named = days.find(day => dateOf(day) === 1 && day <= props.last) ?? (week === 0 ? props.first : undefined)
    return { days, month: named === undefined ? '' : monthOf(named) }
  })
})

/** The one date that Tab stops at, and from which Shift extends. */
const current = ref(withinPeriod(props.anchor))
const drag = ref<{ from: Day; to: Day }>()
const isDragged = (day: Day): boolean => !!drag.value && (day - drag.value.from) * (day - drag.value.to) <= 0
const cellOf = (day: Day) => list.value?.querySelector<HTMLElement>(`[data-day="${day}"]`)

function chooseRange(one: Day, other: Day): void {
  emit('range', Math.min(one, other), Math.max(one, other))
}

function click(day: Day, { shiftKey }: MouseEvent): void {
  if (shiftKey && props.ranges) chooseRange(current.value, day)
  else emit('pick', day)
  current.value = day
}

function release(): void {
  if (drag.value && drag.value.from !== drag.value.to) chooseRange(drag.value.from, drag.value.to)
  drag.value = undefined
}

function move(day: Day, event: KeyboardEvent): void {
  const step = KEY_STEPS.get(event.key)
  if (step === undefined) return
  event.preventDefault()
  current.value = withinPeriod(day + step)
  cellOf(current.value)?.focus()
}

function showAnchor(): void {
  const [weeksInSight, cell] = [list.value, cellOf(withinPeriod(props.anchor))]
  if (!weeksInSight || !cell) return
  const below = cell.offsetTop - weeksInSight.scrollTop
  if (below < 0 || below + cell.offsetHeight > weeksInSight.clientHeight) weeksInSight.scrollTop = cell.offsetTop
}

onMounted(showAnchor)
watch(() => props.anchor, showAnchor)
</script>

<template>
  <div class="calendar" role="group" :aria-label="label" @pointerup="release" @pointerleave="drag = undefined">
    <div class="week heading">
      <span />
      <slot v-for="(name, weekday) in WEEKDAY_NAMES" :key="name" name="weekday" :title="name" :weekday>
        <span class="muted">{{ name.slice(0, 2) }}</span>
      </slot>
    </div>
    <div ref="list" class="weeks">
      <div v-for="{ days, month } in weeks" :key="days[0]" class="week">
        <span class="muted month">{{ month }}</span>
        <template v-for="day in days" :key="day">
          <span v-if="day < first || day > last" />
          <button
            v-else
            type="button"
            class="plain"
            :class="{ dragged: isDragged(day), marked: marked?.has(day) }"
            :data-day="day"
            :tabindex="day === current ? undefined : -1"
            :aria-label="dayInWords(day, { year: true })"
            :aria-pressed="isChosen(day)"
            @click="click(day, $event)"
            @keydown="move(day, $event)"
            @pointerdown="drag = ranges ? { from: day, to: day } : undefined"
            @pointerenter="drag && (drag.to = day)"
          >
            {{ dateOf(day) }}
          </button>
        </template>
      </div>
    </div>
  </div>
</template>

<style scoped>
.calendar {
  min-width: 236px;
  user-select: none;
}

.weeks {
  position: relative;
  max-height: 168px;
  overflow-y: auto;
}

/* Both keep room for a scroll bar, so that their columns stay one under the other. */
.heading,
.weeks {
  scrollbar-gutter: stable;
}

.heading {
  overflow: hidden;
  padding-bottom: 2px;
}

.week {
  display: grid;
  grid-template-columns: 28px repeat(7, 1fr);
  gap: 2px;
  align-items: center;
  min-height: 24px;
  text-align: center;
}

.month {
  font-size: 11px;
  text-align: start;
}

button {
  position: relative;
  height: 22px;
  border-radius: 4px;
  text-align: center;
}

button:hover,
button.dragged {
  background: var(--accent-soft);
}

button[aria-pressed='true'] {
  outline-color: var(--text);
  background: var(--accent);
  color: var(--surface);
  font-weight: 600;
}

.marked::after {
  position: absolute;
  bottom: 1px;
  left: calc(50% - 1.5px);
  width: 3px;
  height: 3px;
  border-radius: 50%;
  background: currentcolor;
  content: '';
}
</style>
