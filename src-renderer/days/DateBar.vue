<script setup lang="ts">
// Chooses the day that every view shows.
import { NPopover } from 'naive-ui'
import { computed, ref } from 'vue'
import { shortDate } from '../../src-main/railway/calendar/clock'
import type { Day } from '../../src-main/railway/calendar/day'
import { listDays, NO_DAYS } from '../../src-main/railway/calendar/day-set'
import IconButton from '../common/IconButton.vue'
import { onCommands } from '../shell/commands'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import CalendarGrid from './CalendarGrid.vue'
import { yearOf } from './typed-dates'

const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()
const picking = ref(false)

const worked = computed(() => {
  const { extraTrains, closures, restrictions, delays } = store.project
  return new Set(
    [...extraTrains, ...closures, ...restrictions, ...delays].flatMap(({ days }) => listDays(days ?? NO_DAYS)),
  )
})

function step(by: number): void {
  if (shown.day !== undefined) view.showDay(shown.day + by)
}

function pick(day: Day): void {
  view.showDay(day)
  picking.value = false
}

onCommands({ 'previous-day': () => step(-1), 'next-day': () => step(1) })
</script>

<template>
  <div v-if="shown.period && shown.day !== undefined" class="dates" role="group" aria-label="Date">
    <IconButton icon="left" label="Previous day" :disabled="shown.day <= shown.period.from" @click="step(-1)" />
    <NPopover v-model:show="picking" trigger="click" :show-arrow="false" :to="false" :animated="false">
      <template #trigger>
        <button class="control" aria-label="Day shown" :aria-expanded="picking" @keydown.esc="picking = false">
          {{ shortDate(shown.day) }} {{ yearOf(shown.day) }}
        </button>
      </template>
      <CalendarGrid
        label="Choose the day"
        :first="shown.period.from"
        :last="shown.period.until"
        :anchor="shown.day"
        :marked="worked"
        :is-chosen="day => day === shown.day"
        @pick="pick"
        @keydown.esc="picking = false"
      />
      <p v-if="worked.size > 0" class="muted">• has requests or closures</p>
    </NPopover>
    <IconButton icon="right" label="Next day" :disabled="shown.day >= shown.period.until" @click="step(1)" />
  </div>
</template>

<style scoped>
.dates {
  display: flex;
  flex: none;
  align-items: center;
}

.control {
  width: 126px;
  font-weight: 600;
  white-space: nowrap;
  cursor: pointer;
}

p {
  margin-top: 4px;
  font-size: 11px;
}
</style>
