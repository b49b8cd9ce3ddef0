<script setup lang="ts">
// Delay over time, on a background that shows the mode.
import { LineChart } from 'echarts/charts'
import { MarkAreaComponent } from 'echarts/components'
import { use, type EChartsCoreOption } from 'echarts/core'
import { computed } from 'vue'
import { formatClock, MINUTE } from '../../src-main/railway/calendar/time'
import { chartStyle } from '../common/charts/chart-style'
import EChart from '../common/charts/EChart.vue'
import { formatNumber } from '../common/words'
import { palette } from '../theme/theme'
import type { LiveStep } from './live-store'
import { OPERATING_MODES } from './modes'

use([LineChart, MarkAreaComponent])

const { steps } = defineProps<{ steps: LiveStep[] }>()

const option = computed((): EChartsCoreOption => {
  const { base, tooltip, legend, categoryAxis, valueAxis } = chartStyle()
  const colours = palette.value
  const starts = [...steps.keys()].filter(index => steps[index].mode !== steps[index - 1]?.mode)
  const bands = starts.map((start, index) => [
    { xAxis: start, itemStyle: { color: colours[OPERATING_MODES[steps[start].mode].colour], opacity: 0.1 } },
    { xAxis: starts.at(index + 1) ?? steps.length - 1 },
  ])
  const line = (name: string, figure: 'currentDelay' | 'predictedDelay', color: string) => ({
    type: 'line',
    name,
    color,
    showSymbol: steps.length < 2,
    data: steps.map(step => step[figure] / MINUTE),
  })
  return {
    ...base,
    legend,
    tooltip: { ...tooltip, trigger: 'axis', valueFormatter: (minutes: number) => `${formatNumber(minutes)} min` },
    xAxis: { ...categoryAxis, boundaryGap: false, data: steps.map(({ time }) => formatClock(time)) },
    yAxis: [
      { ...valueAxis, minInterval: 1 },
      { ...valueAxis, minInterval: 1, splitLine: { show: false } },
    ],
    series: [
      { ...line('Running trains', 'currentDelay', colours.text), markArea: { silent: true, data: bands } },
      {
        ...line('All times ahead (right)', 'predictedDelay', colours.accent),
        yAxisIndex: 1,
        lineStyle: { type: 'dashed', width: 1.5 },
      },
    ],
  }
})

const summary = computed(
  () => `At most ${formatNumber(Math.max(0, ...steps.map(step => step.currentDelay)) / MINUTE)}.`,
)
</script>

<template>
  <EChart title="Delay, min" :summary :option />
</template>
