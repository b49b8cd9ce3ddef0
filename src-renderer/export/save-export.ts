import type { JobInput, Outcome, PdfPage } from '../../src-main/desktop/api'
import { runJob } from '../run-job'
import type { FileType } from './choices'

export type ExportInput = JobInput<'exportText'>

const DOTS_PER_INCH = 300
const CSS_PIXELS_PER_INCH = 96

export function svgUrl(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`
}

async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image()
  image.src = svgUrl(svg)
  await image.decode()
  const [width, height] = [image.width, image.height].map(size =>
    Math.round((size * DOTS_PER_INCH) / CSS_PIXELS_PER_INCH),
  )
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height)
  return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/png' })).arrayBuffer())
}

/** Writes to the file whose handle `chooseTarget` gave. */
export async function saveExport(
  input: ExportInput,
  { made }: FileType,
  handle: string,
  page: Omit<PdfPage, 'markup'>,
): Promise<Outcome<void>> {
  if (made === 'written') return runJob('export', { ...input, handle }).outcome
  const text = await runJob('exportText', input).outcome
  if (!text.ok) return text
  if (made === 'pdf') return window.railslot.writePdf(handle, { ...page, markup: text.value })
  return window.railslot.writeBytes(handle, await pngOf(text.value))
}
