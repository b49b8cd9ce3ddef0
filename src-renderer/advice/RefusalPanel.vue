<script setup lang="ts">
import { NButton } from 'naive-ui'
import { shortDate } from '../../src-main/railway/calendar/clock'
import { dayAt, dayOffset } from '../../src-main/railway/calendar/day-start'
import { formatClock } from '../../src-main/railway/calendar/time'
import { placeName } from '../../src-main/railway/routes/routes'
import { daysWords, formatNumber } from '../common/words'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { useAdviceStore, type Obstacle, type Refusal } from './advice-store'

const { refusal } = defineProps<{ refusal: Refusal }>()
const advice = useAdviceStore()
const store = useProjectStore()
const shown = useDayStore()
const view = useViewStore()

function whenOf({ from }: Obstacle): string {
  const { day } = refusal
  if (day === undefined) return formatClock(from)
  const { timezone } = store.project
  const own = dayAt(day, from, timezone)
  return `${formatClock(from - dayOffset(day, own, timezone))} on ${shortDate(own)}`
}

function show({ kind, id, place, from }: Obstacle): void {
  if (refusal.day !== undefined) shown.show(refusal.day)
  view.reveal({ train: kind === 'train' ? id : undefined, place, time: from })
}
</script>

<template>
  <div class="refusal">
    <section class="scroll stack" aria-label="Why it is not placed">
      <p>
        <strong :class="refusal.proven ? 'danger' : 'warning'">{{ refusal.verdict }}</strong> {{ refusal.cause }}
      </p>
      <p v-if="advice.refusedDays" aria-label="Days not placed">
        <strong>Days not placed:</strong> {{ daysWords(advice.refusedDays) }}
      </p>
      <ul v-if="refusal.obstacles.length > 0" class="obstacles" aria-label="In the way">
        <li v-for="obstacle in refusal.obstacles" :key="obstacle.id">
          <button
            class="plain link"
            :title="`Show it on the diagram: ${placeName(store.project, obstacle.place.kind, obstacle.place.id)}`"
            @click="show(obstacle)"
          >
            Show {{ shown.nameOf(obstacle.id) }} at {{ whenOf(obstacle) }}
          </button>
        </li>
      </ul>
    </section>
    <section class="scroll stack" aria-label="Remedies">
      <h3>Remedies, each checked by solving</h3>
      <ul class="stack">
        <li v-for="remedy in refusal.remedies" :key="remedy.text" class="remedy">
          <span class="fill">{{ remedy.text }}</span>
          <span class="muted cost">Cost {{ formatNumber(remedy.revision.cost ?? 0) }}</span>
          <NButton size="tiny" :aria-label="`Apply: ${remedy.text}`" @click="advice.applyRemedy(remedy)">Apply</NButton>
        </li>
      </ul>
      <p v-if="!refusal.triedAll && !advice.running" class="muted">The search stopped before every remedy was tried.</p>
      <p v-else-if="refusal.triedAll && refusal.remedies.length === 0" class="muted">
        None was found among other windows, moving existing trains and switching off another request.
      </p>
    </section>
  </div>
</template>

<style scoped>
.refusal {
  display: flex;
}

section {
  flex: 1;
  gap: 4px;
  padding: 8px 10px;
}

section + section {
  flex: 1.2;
  border-left: 1px solid var(--border);
}

.obstacles {
  display: flex;
  flex-wrap: wrap;
  gap: 0 14px;
}

ul {
  padding: 0;
  list-style: none;
}

ul.stack {
  gap: 4px;
}

.remedy {
  display: flex;
  align-items: center;
  gap: 10px;
}

.cost {
  white-space: nowrap;
}
</style>
