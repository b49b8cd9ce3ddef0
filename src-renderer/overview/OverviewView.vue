<script setup lang="ts">
// Every closure, restriction and extra train of the period: places down, dates across.
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { overviewContent } from '../../src-main/pictures/overview/overview-content'
import { worksOf, type Work } from '../../src-main/pictures/overview/works'
import { shortDate } from '../../src-main/railway/calendar/clock'
import { dayOffset } from '../../src-main/railway/calendar/day-start'
import type { Place } from '../../src-main/railway/rules/fault'
import { countOf, formatNumber } from '../common/words'
import { useAnalysisStore } from '../stores/analysis'
import { useLayoutStore } from '../stores/layout'
import { useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore } from '../stores/view'
import { costColours } from './bar-looks'
import OverviewChart from './OverviewChart.vue'

const store = useProjectStore()
const solve = useSolveStore()
const analysis = useAnalysisStore()
const view = useViewStore()
const layout = useLayoutStore()

const plan = computed(() => (solve.stale ? undefined : solve.plan))
const content = computed(() => {
  const shares = plan.value && analysis.review?.shares
  return overviewContent(store.project, store.project.period ? worksOf(store.project, plan.value, shares) : [])
})

function goTo({ id, kind, day, from, tracks, inForce, settled }: Work, place?: Place): void {
  const { period, timezone } = store.project
  const time = from - dayOffset(period?.from ?? day, day, timezone)
  const first = tracks.at(0)
  view.selectedTrain = undefined
  if (!inForce) view.selectedRequest = id
  layout.show('diagram')
  const train = kind === 'train' && settled ? id : undefined
  view.reveal({ day, time, train, place: place ?? (first && { kind: first.kind, id: first.place }) })
}
</script>

<template>
  <div class="view">
    <div v-if="!store.project.period" class="empty stack">
      <p>The overview shows works over several weeks, and this project is of one day.</p>
      <NButton size="small" @click="layout.openDialog('period')">Give it a period…</NButton>
    </div>
    <p v-else-if="content.rows.length === 0" class="empty">
      Closures, restrictions and extra trains are shown here, each on its days. There are none yet.
    </p>
    <template v-else>
      <div class="bar key" role="group" aria-label="Key">
        <span v-if="plan && analysis.review && content.mostCost === 0">No day costs anything.</span>
        <template v-else-if="plan">
          <span>Cost of each day: 0</span>
          <span class="scale"><i v-for="colour in costColours" :key="colour" :style="{ background: colour }" /></span>
          <span>{{ formatNumber(content.mostCost) }}</span>
        </template>
        <span v-else class="muted">Solve, to see what each day costs.</span>
        <span class="spacer" />
        <span><i class="work asked" /> Requested</span>
        <span><i class="work refused" /> Not placed</span>
        <span><i class="work in-force" /> In force</span>
        <span><b class="danger">⚠</b> Clash</span>
      </div>
      <OverviewChart class="fill" :content :period="store.project.period" @pick="goTo" />
      <section v-if="content.clashes.length > 0" class="clashes scroll" aria-label="Clashes between works">
        <h3 class="danger">⚠ {{ countOf(content.clashes.length, 'clash', 'clashes') }} between works</h3>
        <button v-for="({ works, text }, index) in content.clashes" :key="index" class="plain" @click="goTo(works[1])">
          <span class="link">{{ shortDate(works[1].day) }}</span> {{ text }}
        </button>
      </section>
    </template>
  </div>
</template>

<style scoped>
.key {
  gap: 6px;
  white-space: nowrap;
}

.spacer ~ span {
  margin-left: 10px;
}

.scale {
  display: flex;
}

i {
  display: inline-block;
  width: 18px;
  height: 11px;
  vertical-align: -1px;
}

.clashes {
  flex: none;
  max-height: 96px;
  padding: 5px 10px;
  border-top: 1px solid var(--border-strong);
}

.clashes button {
  display: block;
}

/* The chart's bars, and their samples in the key. */
.view :deep(.work) {
  border: 1px solid var(--text-muted);
  border-radius: 2px;
}

.view :deep(.asked) {
  border-style: dashed;
  background: var(--accent-soft);
}

.view :deep(.refused) {
  border-color: var(--danger);
  background: repeating-linear-gradient(135deg, var(--danger) 0 1px, var(--surface) 1px 4px);
}

.view :deep(.in-force) {
  background: repeating-linear-gradient(45deg, var(--text-muted) 0 2px, var(--surface) 2px 4px);
}
</style>
