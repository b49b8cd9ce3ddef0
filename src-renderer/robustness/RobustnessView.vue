<script setup lang="ts">
import { BarChart, BoxplotChart, ScatterChart } from 'echarts/charts'
import { use } from 'echarts/core'
import { computed } from 'vue'
import EChart from '../common/charts/EChart.vue'
import CheckInput from '../common/forms/CheckInput.vue'
import { amount } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import WarningList from '../common/WarningList.vue'
import { countOf } from '../common/words'
import { delayChart, latenessChart } from './distribution-charts'
import DrawFields from './DrawFields.vue'
import FigureTable from './FigureTable.vue'
import PeriodFields from './PeriodFields.vue'
import { useRobustnessStore } from './robustness-store'
import SavingNote from './SavingNote.vue'
import SettingsBar from './SettingsBar.vue'
import StudyButton from './StudyButton.vue'

use([BarChart, BoxplotChart, ScatterChart])

const RUNS = amount({ least: 1, most: 10_000, whole: true })

const store = useRobustnessStore()
const report = computed(() => store.result?.report)
const names = computed(() => store.cases.map(({ name }) => name).join('; '))
</script>

<template>
  <div class="view">
    <SettingsBar label="Robustness study" @submit="store.run">
      <PeriodFields v-model="store.typed" :shown="store.shown" :disabled="store.running" />
      <DrawFields v-model="store.draws" :disabled="store.running" />
      <ValueInput
        v-model="store.runs"
        class="narrow"
        required
        label="Runs"
        :notation="RUNS"
        :disabled="store.running"
      />
      <CheckInput v-model="store.control" label="Control" :disabled="store.running" />
      <StudyButton
        :running="store.running"
        :stale="store.stale"
        :report
        :progress="store.progress"
        @cancel="store.cancel"
      />
    </SettingsBar>
    <WarningList :warnings="report?.warnings" />
    <div v-if="report && store.cases.length > 0" class="fill split">
      <div class="scroll figures">
        <FigureTable
          :cases="store.cases"
          :caption="`Mean of ${countOf(report.runs, 'run')}`"
          :punctual-within="report.settings.punctualWithin"
        />
        <SavingNote :report />
        <p v-if="!report.revision" class="muted">Solve, and run again, to see the revision beside the master.</p>
      </div>
      <EChart class="fill" title="Total delay of each run, min" :summary="names" :option="delayChart(store.cases)" />
      <EChart
        class="fill"
        title="Trains by minutes late at the end"
        :summary="names"
        :option="latenessChart(store.cases)"
      />
    </div>
    <p v-else class="empty">
      How far do delays spread? A study delays some trains at random, and runs the master and the revision on the same
      draws: uncontrolled, with every order held; first come, first served; and controlled, with rescheduling.
    </p>
  </div>
</template>

<style scoped>
.figures {
  flex: 0 1 auto;
}

.figures > p {
  padding: 6px 8px;
  font-size: 12px;
}
</style>
