import type { EChartsCoreOption } from 'echarts/core'
import { MINUTE } from '../../src-main/railway/calendar/time'
import { chartStyle } from '../common/charts/chart-style'
import { formatNumber } from '../common/words'
import { palette } from '../theme/theme'
import type { StudyCase } from './robustness-store'

/** Opacities, as the last two digits of a colour. A box is never solid, which would hide its median. */
const FILLS = {
  bar: { uncontrolled: '11', firstCome: '77', controlled: 'ff' },
  box: { uncontrolled: '11', firstCome: '55', controlled: 'aa' },
}

/** The timetable sets the colour, and the more is decided, the fuller it is. */
export function markOf(
  { timetable, dispatching }: StudyCase,
  shape: keyof typeof FILLS = 'bar',
): {
  color: string
  borderColor: string
  borderWidth: number
} {
  const colour = timetable === 'Master' ? palette.value.accent : palette.value.warning
  return { color: colour + FILLS[shape][dispatching], borderColor: colour, borderWidth: 1 }
}

/** The least, the three quartiles and the greatest. */
function fiveNumbers(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b)
  return [0, 0.25, 0.5, 0.75, 1].map(fraction => {
    const at = fraction * (sorted.length - 1)
    return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)])
  })
}

export function delayChart(cases: StudyCase[]): EChartsCoreOption {
  const { base, tooltip, categoryAxis, valueAxis } = chartStyle()
  const minutes = cases.map(({ figures }) => figures.runs.map(run => run.totalDelay / MINUTE))
  const boxes = minutes.map(fiveNumbers)
  const describe = ({ dataIndex }: { dataIndex: number }): string => {
    const [least, lower, median, upper, most] = boxes[dataIndex].map(formatNumber)
    return `${cases[dataIndex].name}\nmedian ${median} min, half within ${lower}–${upper}, all within ${least}–${most}`
  }
  return {
    ...base,
    tooltip: { ...tooltip, formatter: describe },
    xAxis: valueAxis,
    yAxis: {
      ...categoryAxis,
      inverse: true,
      axisLabel: { ...categoryAxis.axisLabel, interval: 0 },
      data: cases.map(({ name }) => name),
    },
    series: [
      {
        type: 'boxplot',
        boxWidth: [6, 16],
        data: cases.map((studyCase, index) => ({ value: boxes[index], itemStyle: markOf(studyCase, 'box') })),
      },
      {
        type: 'scatter',
        silent: true,
        symbolSize: 4,
        itemStyle: { color: palette.value.text, opacity: 0.45 },
        data: minutes.flatMap((runs, index) => runs.map(total => [total, index])),
      },
    ],
  }
}

/** Trains that are on time are left out, since their bar would dwarf the rest. */
export function latenessChart(cases: StudyCase[]): EChartsCoreOption {
  const { base, tooltip, categoryAxis, valueAxis } = chartStyle()
  const limits = cases[0].figures.lateness.map(({ upTo }) => (upTo === undefined ? undefined : upTo / MINUTE))
  const last = Math.max(4, ...cases.map(({ figures }) => figures.lateness.findLastIndex(({ share }) => share > 0)))
  const classes = limits
    .slice(1, last + 1)
    .map((upTo, index) => (upTo ? `${limits[index]}–${upTo}` : `>${limits[index]}`))
  return {
    ...base,
    tooltip: { ...tooltip, trigger: 'axis', valueFormatter: (percent = 0) => `${percent.toFixed(1)} %` },
    xAxis: { ...categoryAxis, data: classes },
    yAxis: { ...valueAxis, axisLabel: { ...valueAxis.axisLabel, formatter: '{value} %' } },
    series: cases.map(studyCase => ({
      type: 'bar',
      name: studyCase.name,
      barGap: '15%',
      itemStyle: markOf(studyCase),
      data: studyCase.figures.lateness.slice(1, last + 1).map(({ share }) => 100 * share || undefined),
    })),
  }
}
