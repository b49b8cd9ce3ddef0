// The parts of an ECharts option that follow the window's theme.
import { FONT_FAMILY } from '../../theme/palette'
import { palette } from '../../theme/theme'
import { formatNumber } from '../words'

export function chartStyle() {
  const { border, borderStrong, surface, text, textMuted } = palette.value
  const axisLabel = { color: textMuted, fontSize: 11, hideOverlap: true }
  return {
    base: {
      animation: false,
      textStyle: { fontFamily: FONT_FAMILY },
      grid: { left: 8, right: 10, top: 26, bottom: 5, outerBoundsMode: 'same' },
    },
    /** Drawn, never written as markup, so that users' text stays text. */
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: surface,
      borderColor: borderStrong,
      textStyle: { color: text, fontSize: 12 },
    },
    legend: { top: 2, right: 8, itemWidth: 14, itemHeight: 8, textStyle: { color: textMuted, fontSize: 11 } },
    categoryAxis: { type: 'category', axisLabel, axisLine: { lineStyle: { color: borderStrong } } },
    valueAxis: {
      type: 'value',
      splitNumber: 3,
      axisLabel: { ...axisLabel, formatter: formatNumber },
      splitLine: { lineStyle: { color: border } },
    },
  }
}
