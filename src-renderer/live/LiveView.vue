<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { shortDate } from '../../src-main/railway/calendar/clock'
import { formatClock, formatDuration } from '../../src-main/railway/calendar/time'
import { mergeWarnings } from '../../src-main/railway/model/warning'
import WarningList from '../common/WarningList.vue'
import { countOf } from '../common/words'
import SettingsBar from '../robustness/SettingsBar.vue'
import { useViewStore } from '../stores/view'
import { palette } from '../theme/theme'
import DelayChart from './DelayChart.vue'
import { useLiveStore } from './live-store'
import LiveSettings from './LiveSettings.vue'
import { OPERATING_MODES } from './modes'
import StepLog from './StepLog.vue'

const OUTCOMES = { none: 'no solve', kept: 'plan kept', adopted: 'new plan' }

const live = useLiveStore()
const step = computed(() => live.steps.at(-1))
const day = computed(() => {
  const origin = useViewStore().previewProject?.origin
  return origin === undefined ? '' : shortDate(origin)
})
const mode = computed(() => step.value && OPERATING_MODES[step.value.mode])
/** The log has each at its step, but scrolls on. */
const warnings = computed(() => mergeWarnings(...live.steps.map(each => each.warnings)))
const cannotRun = computed(() => live.finished || (live.source !== 'simulation' && !live.reportFile))

/** Play and Step both submit the settings, so that neither starts on a field that cannot be read. */
let action: (() => void) | undefined

function submit(): void {
  ;(action ?? live.play)()
  action = undefined
}

const choose = (chosen: () => void): void => void (action = chosen)
</script>

<template>
  <div class="view">
    <SettingsBar label="Live run" @submit="submit">
      <NButton
        size="small"
        class="play"
        type="primary"
        attr-type="submit"
        :disabled="cannotRun"
        @click="choose(live.playing ? live.pause : live.play)"
      >
        {{ live.playing ? 'Pause' : 'Play' }}
      </NButton>
      <NButton
        size="small"
        attr-type="submit"
        :disabled="cannotRun || live.playing || live.busy"
        @click="choose(live.advance)"
      >
        Step
      </NButton>
      <LiveSettings v-if="!live.started" />
      <template v-else>
        <p class="state" role="status" aria-label="Live status">
          <template v-if="step && mode">
            <b>{{ day }} {{ formatClock(step.time) }}</b>
            <b class="mode" :style="{ color: palette[mode.colour] }" :title="mode.meaning">{{ mode.name }}</b>
            <span>{{ countOf(step.lateTrains, 'train') }} late, by {{ formatDuration(step.currentDelay) }} in all</span>
            <span class="muted">{{ OUTCOMES[step.solve] }}, {{ step.seconds.toFixed(1) }} s</span>
            <span v-if="!step.valid" class="danger">The plan breaks a rule</span>
          </template>
          <span v-if="live.finished" class="muted">Finished</span>
          <span v-else-if="live.busy" class="muted">
            {{ live.source === 'follow' ? 'Waiting for reports…' : 'Working…' }}
          </span>
        </p>
        <span class="spacer" />
        <NButton size="small" @click="live.reset">Reset</NButton>
      </template>
    </SettingsBar>
    <WarningList :warnings />
    <div v-if="step" class="fill split">
      <StepLog class="log" :steps="live.steps" />
      <DelayChart class="chart" :steps="live.steps" />
    </div>
    <p v-else class="empty">
      Run the day a step at a time, rescheduling as reports come in. In a simulation on the master, the project's delays
      and blockades happen too, and the controller learns of each only when it does.
    </p>
  </div>
</template>

<style scoped>
.play {
  width: 60px;
}

.state {
  display: flex;
  align-items: center;
  gap: 12px;
}

.mode {
  padding: 0 8px;
  border: 1px solid;
  border-radius: 10px;
}

.log {
  flex: 3;
}

.chart {
  flex: 2;
}
</style>
