<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { formatDuration } from '../../src-main/railway/calendar/time'
import { useRepairStore } from '../adjust/repair-store'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { UNTIL_SETTLED, useSolveStore } from '../stores/solve'
import { figuresOf, statusOf, type StatusLine } from './solve-status'

const LIMITS: { value: number | typeof UNTIL_SETTLED; label: string }[] = [
  { value: UNTIL_SETTLED, label: 'Until settled' },
  ...[1, 3, 5, 10, 30, 60, 120, 300, 600].map(value => ({ value, label: `Up to ${formatDuration(value)}` })),
]
const TICK_MILLISECONDS = 200

const solve = useSolveStore()
const repairs = useRepairStore()
const elapsed = ref(0)

watch(
  () => solve.running,
  (running, _before, onCleanup) => {
    if (!running) return
    const started = performance.now()
    elapsed.value = 0
    const timer = setInterval(() => (elapsed.value = (performance.now() - started) / 1000), TICK_MILLISECONDS)
    onCleanup(() => clearInterval(timer))
  },
)

const status = computed((): StatusLine => {
  if (repairs.running) return { headline: 'Repairing…', detail: 'The plan from before is shown meanwhile.' }
  if (!solve.running) {
    return solve.revision
      ? statusOf(solve.revision, solve.stale, solve.result?.hasSettled)
      : { headline: 'Not solved', detail: '' }
  }
  const stage = solve.progress?.cost === undefined ? 'Looking for a plan…' : 'Improving the plan…'
  return {
    headline: solve.cancelling ? 'Stopping…' : stage,
    detail: figuresOf({ ...solve.progress, seconds: elapsed.value }),
  }
})

const goOnHint = computed(() => {
  const why = solve.result?.hasSettled
    ? 'The solve stopped, since the plan is near the best possible and was no longer improving. '
    : ''
  return `${why}Search on from this plan for up to ${formatDuration(solve.timeLimit)}. It cannot get worse.`
})
</script>

<template>
  <div class="controls">
    <div class="fill status" role="group" aria-label="Solve status">
      <p class="clip" :class="status.tone ?? { muted: !status.detail }" role="status" :title="status.headline">
        {{ status.headline }}
      </p>
      <p class="muted detail" :title="status.detail">
        <span v-for="(part, index) in status.detail.split(/(?= · )/)" :key="index" class="clip">{{ part }}</span>
      </p>
    </div>
    <NButton v-if="solve.canGoOn && !repairs.running" size="small" :title="goOnHint" @click="solve.goOn">
      Go on
    </NButton>
    <ChoiceInput v-model="solve.limit" bare label="Time limit" :choices="LIMITS" :disabled="solve.running" />
    <NButton
      size="small"
      class="solve"
      :type="solve.running ? 'default' : 'primary'"
      @click="solve.running ? solve.cancel() : solve.solve()"
    >
      {{ solve.running ? 'Cancel' : 'Solve' }}
    </NButton>
    <NButton size="small" title="Make this revision the new master" :disabled="!solve.canAccept" @click="solve.accept">
      Accept
    </NButton>
    <progress v-if="solve.running" aria-label="Time used" :value="elapsed" :max="solve.timeLimit" />
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  align-items: center;
  gap: 8px;
}

.status {
  padding-right: 4px;
  font-weight: 600;
  line-height: 1.25;
  text-align: right;
}

/* A figure that does not fit wraps out of sight, whole. */
.detail {
  max-height: 1lh;
  overflow: hidden;
  font-size: 11px;
  font-weight: 400;
}

.detail span {
  display: inline-block;
  max-width: 100%;
  vertical-align: top;
  white-space: pre;
}

.solve {
  width: 76px;
}

progress {
  position: fixed;
  top: 40px;
  left: 0;
  width: 100%;
  height: 2px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--accent-soft);
}

progress::-webkit-progress-value {
  background: var(--accent);
  transition: width 0.2s linear;
}
</style>
