<script setup lang="ts">
// The cost of the best plan against the request's start. A click on a bar previews that plan.
import { BarChart, ScatterChart } from 'echarts/charts'
import { use, type EChartsCoreOption } from 'echarts/core'
import { computed } from 'vue'
import { formatClock } from '../../src-main/railway/calendar/time'
import EChart from '../common/charts/EChart.vue'
import { countOf, formatNumber } from '../common/words'
import { FONT_FAMILY } from '../theme/palette'
import { palette } from '../theme/theme'
import { useAdviceStore, type Study } from './advice-store'

use([BarChart, ScatterChart])

const { study } = defineProps<{ study: Study }>()
const advice = useAdviceStore()

const summary = computed(() => {
  const [cheapest] = study.options
  return `The cheapest start is ${formatClock(cheapest.from)}, at ${formatNumber(cheapest.cost)}.`
})

function describe({ from, tried, hasNoRoom, best }: Study['slices'][number]): string {
  const lack = hasNoRoom ? 'there is no place' : tried ? 'a short search found no place' : 'not tried'
  if (!best) return `From ${formatClock(from)}: ${lack}`
  const disturbed = countOf(best.disturbed.length, 'train')
  return `Start ${formatClock(best.from)}: cost ${formatNumber(best.cost)}, ${disturbed} disturbed`
}

function chartOption(): EChartsCoreOption {
  const { accent, warning, border, borderStrong, surface, text, textMuted } = palette.value
  const { slices, options } = study
  const bars = slices.map(({ best }) => {
    const rank = options.findIndex(option => option.from === best?.from && option.cost === best.cost) + 1
    const isPreviewed = best !== undefined && best.from === advice.previewed?.from
    return {
      value: best?.cost,
      itemStyle: { color: isPreviewed ? warning : rank > 0 ? accent : borderStrong },
      label: { show: rank > 0, position: 'top', distance: 2, formatter: String(rank), color: text, fontWeight: 600 },
    }
  })
  const axisLabel = { color: textMuted, fontSize: 11, hideOverlap: true }
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY },
    grid: { left: 56, right: 16, top: 28, bottom: 22 },
    tooltip: {
      trigger: 'axis',
      renderMode: 'richText',
      confine: true,
      axisPointer: { type: 'shadow' },
      backgroundColor: surface,
      borderColor: borderStrong,
      textStyle: { color: text, fontSize: 12 },
      formatter: ([{ dataIndex }]: { dataIndex: number }[]) => describe(slices[dataIndex]),
    },
    xAxis: {
      type: 'category',
      data: slices.map(({ from }) => formatClock(from)),
      axisLabel,
      axisLine: { lineStyle: { color: borderStrong } },
    },
    yAxis: {
      type: 'value',
      splitNumber: 2,
      axisLabel: { ...axisLabel, formatter: formatNumber },
      splitLine: { lineStyle: { color: border } },
    },
    series: [
      { type: 'bar', data: bars, barMinHeight: 2, barMaxWidth: 28, barCategoryGap: '20%' },
      {
        type: 'scatter',
        data: slices.map(({ tried, hasNoRoom, best }) => ({
          value: tried && !best ? 0 : undefined,
          label: { formatter: hasNoRoom ? '×' : '?' },
        })),
        symbolSize: 1,
        label: { show: true, position: 'top', distance: 1, color: textMuted },
      },
    ],
  }
}

const option = computed(chartOption)

function preview(column: number): void {
  const best = study.slices[column]?.best
  if (best) advice.preview(best)
}
</script>

<template>
  <EChart title="Cost against start" :option :summary @pick-column="preview" />
</template>
