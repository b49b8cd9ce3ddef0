// Paints layers of marks with ECharts: a custom series a layer, and one shape for all the lines of a pen.
import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts'
import { CustomChart } from 'echarts/charts'
import { graphic, init, setPlatformAPI, use } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import type { Size } from '../../src-main/pictures/marks/frame'
import type { Layer, Mark, Polyline } from '../../src-main/pictures/marks/marks'
import { FONT_FAMILY } from '../theme/palette'
import { measureText } from './measure-text'

use([CustomChart, CanvasRenderer])
setPlatformAPI({ measureText })

graphic.registerShape(
  'polylines',
  graphic.extendShape({
    shape: { lines: [] },
    buildPath(path, shape) {
      for (const line of shape.lines as Polyline[]) {
        path.moveTo(line[0], line[1])
        for (let at = 2; at < line.length; at += 2) path.lineTo(line[at], line[at + 1])
      }
    },
  }),
)

// ECharts reuses elements and merges their styles, so every property is given every time.
function elementOf(mark: Mark): object {
  if (mark.kind === 'text') {
    const { text, x, y, align, colour, size, bold, angle = 0, halo } = mark
    const style = {
      text,
      align,
      verticalAlign: 'middle',
      font: `${bold ? '600 ' : ''}${size}px ${FONT_FAMILY}`,
      fill: colour,
      stroke: halo ?? 'none',
      lineWidth: halo ? 3 : 0,
    }
    return { type: 'text', x, y, rotation: -angle, style, emphasisDisabled: true }
  }
  const style =
    mark.kind === 'lines'
      ? { fill: 'none', stroke: mark.pen.colour, lineWidth: mark.pen.width, lineDash: mark.pen.dash ?? false }
      : { fill: mark.fill, stroke: 'none' }
  const opacity = (mark.kind === 'lines' ? mark.pen.opacity : mark.opacity) ?? 1
  const lines = mark.kind === 'lines' ? mark.lines : mark.outlines
  return {
    type: 'polylines',
    x: 0,
    y: 0,
    rotation: 0,
    shape: { lines },
    style: { ...style, opacity, lineJoin: 'bevel' },
    emphasisDisabled: true,
  }
}

function seriesOf({ name, marks, clip }: Layer, z: number): CustomSeriesOption {
  const group = {
    type: 'group',
    silent: true,
    clipPath: clip && { type: 'rect', shape: clip },
    children: marks.map(elementOf),
    // ECharts would take an empty list to mean that the old children stay.
    $mergeChildren: marks.length > 0,
  }
  // The types of ECharts know only its own shapes.
  const renderItem = (): CustomSeriesRenderItemReturn => group as CustomSeriesRenderItemReturn
  return { id: name, type: 'custom', coordinateSystem: 'none', data: [0], silent: true, z, renderItem }
}

export interface Painter {
  paint(layers: Layer[], size: Size): void
  dispose(): void
}

export function createPainter(element: HTMLElement): Painter {
  let chart: ReturnType<typeof init> | undefined
  return {
    paint(layers, { width, height }) {
      // Moving to another screen changes the ratio, which a chart cannot follow.
      if (chart && chart.getDevicePixelRatio() !== window.devicePixelRatio) this.dispose()
      chart ??= init(element, undefined, { width, height, devicePixelRatio: window.devicePixelRatio })
      if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height })
      chart.setOption({ animation: false, series: layers.map(seriesOf) })
    },
    dispose() {
      chart?.dispose()
      chart = undefined
    },
  }
}
