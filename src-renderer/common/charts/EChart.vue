<script setup lang="ts">
// Draws an ECharts option in the space that it is given. Whoever uses it registers the chart types with `use`.
import { GridComponent, LegendComponent, TooltipComponent } from 'echarts/components'
import { init, use, type ECharts, type EChartsCoreOption } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue'

use([GridComponent, LegendComponent, TooltipComponent, SVGRenderer])

const { option } = defineProps<{
  title: string
  option: EChartsCoreOption
  /** For screen readers. */
  summary: string
}>()
const emit = defineEmits<{ pickColumn: [index: number] }>()
const host = useTemplateRef('host')
const chart = shallowRef<ECharts>()
const resizer = new ResizeObserver(() => chart.value?.resize())

onMounted(() => {
  if (!host.value) return
  const made = (chart.value = init(host.value, undefined, { renderer: 'svg' }))
  // The whole column is the target, since the bars that matter most may be the lowest.
  made.getZr().on('click', ({ offsetX }) => emit('pickColumn', made.convertFromPixel({ xAxisIndex: 0 }, offsetX)))
  resizer.observe(host.value)
})

watchEffect(() => chart.value?.setOption(option, true))

onBeforeUnmount(() => {
  resizer.disconnect()
  chart.value?.dispose()
})
</script>

<template>
  <figure>
    <figcaption class="muted">{{ title }}</figcaption>
    <div ref="host" role="img" :aria-label="`${title}. ${summary}`" />
  </figure>
</template>

<style scoped>
figure {
  position: relative;
  margin: 0;
}

figcaption {
  position: absolute;
  top: 3px;
  left: 10px;
  font-size: 12px;
  font-weight: 600;
}

div {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
</style>
