// What the export dialog offers: the formats of the main process, and the ways in which pictures can be saved.
import type { JobOutput } from '../../src-main/desktop/api'

/** `written` is the format's own file. The window makes a PNG or a PDF out of that. */
export interface FileType {
  extension: string
  made: 'written' | 'png' | 'pdf'
  label: string
}

export interface ExportChoice {
  id: string
  label: string
  format: string
  /** What goes into the file's name. */
  noun: string
  fileTypes: FileType[]
}

const PDF: FileType = { extension: 'pdf', made: 'pdf', label: 'PDF' }
const PNG: FileType = { extension: 'png', made: 'png', label: 'PNG' }

/** The notice and the sheets. */
export const isForPeople = (format = ''): boolean => ['html', 'stations', 'drivers'].includes(format)

export function exportChoices(formats: JobOutput<'exportFormats'>): ExportChoice[] {
  const isPrinted = ({ extension }: { extension: string }): boolean => extension === 'svg' || extension === 'html'
  const printedFirst = formats.toSorted((a, b) => Number(isPrinted(b)) - Number(isPrinted(a)))
  return printedFirst.flatMap(({ format, label, extension }): ExportChoice[] => {
    const written: FileType = { extension, made: 'written', label: extension.toUpperCase() }
    if (format === 'html') return [{ id: 'notice', label, format, noun: 'notice', fileTypes: [PDF, written] }]
    if (extension === 'html') return [{ id: format, label, format, noun: format, fileTypes: [PDF, written] }]
    if (format !== 'svg')
      return [{ id: format, label, format, noun: format === 'buses' ? format : '', fileTypes: [written] }]
    const fileTypes = [PDF, written, PNG]
    return [
      { id: 'diagram', label: 'Time–distance diagram', format, noun: 'diagram', fileTypes },
      { id: 'occupancy', label: 'Track occupancy', format, noun: 'occupancy', fileTypes },
    ]
  })
}

export function suggestedName(projectName: string, { noun }: ExportChoice, { extension }: FileType): string {
  const safe = projectName
    .replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ')
    .replace(/^[\s.]+/, '')
    .slice(0, 80)
    .trim()
  return `${[safe || 'timetable', noun].filter(Boolean).join(' ')}.${extension}`
}
