<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, onActivated, onDeactivated, ref, watch } from 'vue'
import { formatClock } from '../../src-main/railway/calendar/time'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import WarningList from '../common/WarningList.vue'
import { useSolveStore } from '../stores/solve'
import { useAdviceStore } from './advice-store'
import CostChart from './CostChart.vue'
import OptionTable from './OptionTable.vue'
import RefusalPanel from './RefusalPanel.vue'

const advice = useAdviceStore()
const solve = useSolveStore()
const isShown = ref(true)

onActivated(() => (isShown.value = true))
onDeactivated(() => {
  isShown.value = false
  advice.preview(undefined)
})

watch(
  [isShown, () => advice.isRefused && solve.revision, () => advice.request],
  ([shown, refused]) => shown && refused && !advice.refusal && !advice.running && advice.explain(),
  { immediate: true, flush: 'post' },
)
watch([isShown, () => advice.refusal], ([shown, refusal]) =>
  advice.highlight(shown && refusal ? refusal.obstacles : []),
)

const choices = computed(() =>
  advice.requests.map(id => ({ value: id, label: advice.unplaced.includes(id) ? `${id} (not placed)` : id })),
)

const warnings = computed(() => (advice.refusal ?? advice.study)?.warnings)

const status = computed(() => {
  const { study, running, isRefused } = advice
  if (isRefused) return running ? 'Checking remedies…' : ''
  if (!study) return running ? 'Trying starts…' : ''
  const { slices, window } = study
  const done = `${slices.filter(({ tried }) => tried).length} of ${slices.length} parts`
  const starts = `starts from ${formatClock(window.from)} to ${formatClock(window.until)}`
  if (running) return `Trying ${starts}: ${done} done…`
  if (slices.some(({ tried }) => !tried)) return `Stopped after ${done} of the ${starts}.`
  return `Tried ${starts}. Costs are of whole plans, from short searches.`
})
</script>

<template>
  <div class="view">
    <p v-if="advice.request === undefined" class="empty">
      Add an extra train or maintenance, and its options can be weighed here.
    </p>
    <template v-else>
      <div class="bar">
        <ChoiceInput v-model="advice.request" class="request" bare label="Request to advise on" :choices />
        <NButton v-if="advice.running" size="small" @click="advice.stop">Stop</NButton>
        <NButton v-else-if="advice.isRefused" size="small" @click="advice.explain">Check again</NButton>
        <NButton v-else size="small" :disabled="solve.running" @click="advice.findOptions">Find options</NButton>
        <span class="fill clip muted" role="status">{{ status }}</span>
        <template v-if="advice.previewed">
          <span class="warning">Previewing the start at {{ formatClock(advice.previewed.from) }}</span>
          <NButton size="small" type="primary" @click="advice.useOption(advice.previewed)">Use this</NButton>
          <NButton size="small" @click="advice.preview(undefined)">End preview</NButton>
        </template>
      </div>
      <WarningList :warnings label="Warnings from these searches" />
      <RefusalPanel v-if="advice.refusal" class="fill" :refusal="advice.refusal" />
      <div v-else-if="advice.study?.options.length" class="fill study">
        <OptionTable class="scroll" :options="advice.study.options" />
        <CostChart v-if="advice.study.slices.length > 1" :study="advice.study" />
      </div>
      <p v-else-if="advice.study && !advice.running" class="empty">
        These short searches found no place for {{ advice.request }}. Solve, to learn whether there is one and what is
        in its way.
      </p>
      <p v-else-if="!advice.running && !advice.isRefused" class="empty">
        Find up to five different ways to place {{ advice.request }}, each with its cost and the trains that it
        disturbs.
      </p>
    </template>
  </div>
</template>

<style scoped>
.request {
  flex: none;
  width: 170px;
}

.study {
  display: flex;
}

.study > * {
  flex: 3;
  min-width: 0;
}

.study > :nth-child(2) {
  flex: 2;
  border-left: 1px solid var(--border);
}
</style>
