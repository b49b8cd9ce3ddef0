<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { duration } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import DrawFields from '../robustness/DrawFields.vue'
import PeriodFields from '../robustness/PeriodFields.vue'
import { currentRevision } from '../robustness/study'
import { useLiveStore } from './live-store'

const REPORT_ORIGINS = [
  { value: 'simulation', label: 'Simulated' },
  { value: 'replay', label: 'A file, replayed' },
  { value: 'follow', label: 'A file, followed' },
] as const
const LENGTH = duration('min', 1)

const live = useLiveStore()
const shown = computed(() => (live.source === 'simulation' ? live.shown : { from: 'first', until: 'last' }))
</script>

<template>
  <ChoiceInput v-model="live.source" label="Reports" :choices="REPORT_ORIGINS" />
  <NButton v-if="live.source !== 'simulation'" size="small" @click="live.chooseFile">
    {{ live.reportFile?.name ?? 'Choose a file…' }}
  </NButton>
  <PeriodFields v-model="live.typed" :shown />
  <DrawFields v-if="live.source === 'simulation'" v-model="live.draws" />
  <ValueInput v-model="live.stepLength" class="length" required label="Step length" :notation="LENGTH" />
  <ValueInput v-model="live.horizon" class="length" required label="Horizon" :notation="LENGTH" />
  <CheckInput v-if="currentRevision()" v-model="live.ofRevision" label="Run the revision" />
</template>

<style scoped>
.length :deep(input) {
  width: 86px;
}
</style>
