<script setup lang="ts">
import { NPopover } from 'naive-ui'
import { computed } from 'vue'
import { countDays } from '../../src-main/railway/calendar/day-set'
import { formatDuration } from '../../src-main/railway/calendar/time'
import type { OnDays } from '../../src-main/railway/model/project'
import { busesOf } from '../../src-main/railway/revision/buses/replacement-buses'
import type { Changes } from '../../src-main/railway/revision/changes'
import type { CostBreakdown } from '../../src-main/railway/rules/check'
import { formatNumber } from '../common/words'
import { useProjectStore } from '../stores/project'

const { changes, cost } = defineProps<{ changes: Changes; cost: CostBreakdown }>()
const store = useProjectStore()

const COST_TERMS = [
  ['deviation', 'Time off the master'],
  ['trackChange', 'Other tracks'],
  ['travel', 'Extra trains’ journeys'],
  ['shift', 'Time off the wishes'],
  ['reorder', 'Changes of order'],
  ['cancel', 'Cancelled runs'],
  ['shunt', 'Shunting and stabling'],
  ['missedStop', 'Missed stops'],
  ['punctuality', 'Punctuality steps'],
  ['connection', 'Broken connections'],
] as const

const figures = computed(() => {
  const { totals, turns, shunts, brokenConnections } = changes
  const buses = busesOf(store.project, changes.cancellations)
  const plural = (count: number, one: string, many: string) => ({ count, label: count === 1 ? one : many })
  const onAllDays = (entries: object[]): number =>
    entries.reduce((sum: number, { days }: OnDays) => sum + (days ? countDays(days) : 1), 0)
  const counts = [
    { count: totals.unplaced, label: 'not placed', flagged: true },
    { count: totals.added, label: 'added' },
    plural(totals.closures, 'closure', 'closures'),
    { count: totals.retimed, label: 'retimed', always: true },
    { count: totals.retracked, label: 're-tracked', always: true },
    { count: totals.diverted, label: 'diverted' },
    { ...plural(totals.cancelledRuns, 'run cancelled', 'runs cancelled'), flagged: true },
    { ...plural(onAllDays(brokenConnections), 'connection broken', 'connections broken'), flagged: true },
    plural(buses.tripCount, 'bus trip', 'bus trips'),
    plural(buses.needed, 'bus needed', 'buses needed'),
    plural(onAllDays(turns), 'turn', 'turns'),
    plural(onAllDays(shunts), 'shunt', 'shunts'),
    { ...plural(totals.unservedStops + totals.missedStops, 'stop unserved', 'stops unserved'), flagged: true },
    { ...plural(totals.longWaits, 'long wait on the line', 'long waits on the line'), flagged: true },
  ]
  const durations = [
    { seconds: totals.maxDelay, label: 'greatest delay' },
    { seconds: totals.finalDelay, label: 'late at destinations' },
  ]
  return [
    ...counts
      .filter(figure => figure.count > 0 || 'always' in figure)
      .map(figure => ({ value: formatNumber(figure.count), label: figure.label, flagged: 'flagged' in figure })),
    ...durations.flatMap(({ seconds, label }) =>
      seconds > 0 ? { value: formatDuration(seconds), label, flagged: false } : [],
    ),
  ]
})
</script>

<template>
  <div class="bar" role="group" aria-label="Totals">
    <slot />
    <span v-for="{ value, label, flagged } in figures" :key="label" :class="flagged ? 'warning' : 'muted'">
      <strong>{{ value }}</strong> {{ label }}
    </span>
    <NPopover trigger="click" placement="top-end">
      <template #trigger>
        <button class="plain link">Cost {{ formatNumber(cost.total) }}</button>
      </template>
      <table aria-label="What the cost is made of">
        <template v-for="[term, label] in COST_TERMS" :key="term">
          <tr v-if="cost[term] > 0 || term === 'deviation'">
            <td>{{ label }}</td>
            <td class="figure">{{ formatNumber(cost[term]) }}</td>
          </tr>
        </template>
      </table>
    </NPopover>
  </div>
</template>

<style scoped>
.bar {
  flex-wrap: wrap;
  gap: 0 16px;
  min-height: 28px;
}

.muted strong {
  color: var(--text);
}

button {
  margin-left: auto;
}

.figure {
  padding-left: 16px;
  text-align: right;
}
</style>
