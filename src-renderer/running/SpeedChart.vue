<script setup lang="ts">
// A train's speed against distance, under the limits of the line.
import { LineChart } from 'echarts/charts'
import { MarkLineComponent } from 'echarts/components'
import { use, type EChartsCoreOption } from 'echarts/core'
import { computed } from 'vue'
import { formatDuration } from '../../src-main/railway/calendar/time'
import type { Call, Train } from '../../src-main/railway/model/project'
import { speedCurve } from '../../src-main/railway/running-times/speed-curve'
import { chartStyle } from '../common/charts/chart-style'
import EChart from '../common/charts/EChart.vue'
import { countOf, formatNumber } from '../common/words'
import { useProjectStore } from '../stores/project'
import { palette } from '../theme/theme'

use([LineChart, MarkLineComponent])

/** More names than this would run into each other. */
const MOST_NAMED = 6

const { train, calls = undefined } = defineProps<{
  train: Train
  /** With the halts of a plan, in place of its own calls. */
  calls?: Call[]
}>()
const store = useProjectStore()

const curve = computed(() => speedCurve(store.project, train, calls))

function describePoint(index: number): string {
  const { points = [], calls: passed = [] } = curve.value ?? {}
  const { km, speed, limit, gradient } = points[index]
  const behind = passed.findLast(call => call.km <= km) ?? passed[0]
  const name = store.stationName(behind.station)
  const slope = gradient === 0 ? 'level' : `${gradient > 0 ? 'up' : 'down'} ${Math.abs(gradient)} ‰`
  const place = km === behind.km ? name : `${(km - behind.km).toFixed(1)} km after ${name}`
  return `${place}\n${formatNumber(speed)} km/h, limit ${formatNumber(limit)}, ${slope}`
}

const option = computed((): EChartsCoreOption => {
  const { base, tooltip, legend, valueAxis } = chartStyle()
  const { points = [], calls: passed = [] } = curve.value ?? {}
  const colours = palette.value
  const line = { type: 'line', showSymbol: false }
  const between = passed.slice(1, -1)
  const named = [between, between.filter(call => call.atRest)].find(some => some.length <= MOST_NAMED) ?? []
  const stations = {
    silent: true,
    symbol: 'none',
    lineStyle: { color: colours.borderStrong, type: 'dotted' },
    label: { position: 'insideStartTop', color: colours.textMuted, fontSize: 10, formatter: '{b}' },
    data: named.map(({ station, km }) => ({ name: store.stationName(station), xAxis: km })),
  }
  return {
    ...base,
    legend: { ...legend, data: ['Train', 'Limit'], icon: 'rect', itemHeight: 2 },
    tooltip: {
      ...tooltip,
      trigger: 'axis',
      formatter: ([{ dataIndex }]: { dataIndex: number }[]) => describePoint(dataIndex),
    },
    xAxis: {
      ...valueAxis,
      max: passed.at(-1)?.km,
      splitNumber: 5,
      splitLine: { show: false },
      axisLabel: { ...valueAxis.axisLabel, formatter: '{value} km', showMaxLabel: false },
    },
    yAxis: valueAxis,
    series: [
      {
        ...line,
        name: 'Limit',
        markLine: stations,
        step: 'end',
        color: colours.textMuted,
        lineStyle: { width: 1 },
        data: points.map(({ km, limit }) => [km, limit]),
      },
      {
        ...line,
        name: 'Train',
        color: colours.accent,
        areaStyle: { opacity: 0.12 },
        lineStyle: { width: 1.5 },
        data: points.map(({ km, speed }) => [km, speed]),
      },
    ],
  }
})

const summary = computed(() => {
  if (!curve.value || !train.traction) return ''
  const { points, seconds } = curve.value
  const top = points.reduce((most, { speed }) => Math.max(most, speed), 0)
  const way = `${points[points.length - 1].km.toFixed(1)} km at up to ${formatNumber(top)} km/h`
  return `${way}: ${formatDuration(Math.ceil(seconds - 1e-6))} in motion, with ${train.traction.supplement}\u00a0% supplement.`
})
</script>

<template>
  <div v-if="curve" role="group" aria-label="Speed against distance">
    <EChart class="chart" title="Speed, km/h" :summary :option />
    <p class="muted">{{ summary }}</p>
    <p v-if="curve.assumed.length > 0" class="warning">
      {{ countOf(curve.assumed.length, 'section') }} without a speed: the limit there is taken from the timetable's
      trains.
    </p>
  </div>
</template>

<style scoped>
.chart {
  height: 134px;
  margin: 0 -10px;
}

p {
  font-size: 12px;
}
</style>
