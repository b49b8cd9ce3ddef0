/** ECharts takes the width of this character as a font's line height. */
const SQUARE_LETTER = '国'

const context = new OffscreenCanvas(1, 1).getContext('2d')
let lastFont: string | undefined

/** For ECharts. Measuring its square letter would search the system's fonts, for some 20 ms at each size. */
export function measureText(text: string, font = '12px sans-serif'): { width: number } {
  if (!context || text === SQUARE_LETTER) return { width: text.length * Number(/([\d.]+)px/.exec(font)?.[1] ?? 12) }
  if (font !== lastFont) context.font = lastFont = font
  return context.measureText(text)
}
