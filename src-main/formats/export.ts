// The table of export formats. Each writer is loaded when it is first used, so that a command starts quickly.
import { InputError } from '../railway/input-error'
import type { Project } from '../railway/model/project'
import type { Timetable } from '../railway/model/revision'
import type { ExportOptions } from './exporting/export-options'

export type { ExportOptions }

type Writer = (project: Project, timetable: Timetable, options: ExportOptions) => Uint8Array | Promise<Uint8Array>

export interface ExportFormat {
  label: string
  extension: string
  load: () => Promise<Writer>
}

export const EXPORT_FORMATS = {
  csv: {
    label: 'CSV timetable',
    extension: 'csv',
    load: async () => (await import('./tables/writing/write-csv')).writeCsv,
  },
  xlsx: {
    label: 'Excel workbook',
    extension: 'xlsx',
    load: async () => (await import('./tables/writing/write-xlsx')).writeXlsx,
  },
  gtfs: { label: 'GTFS feed', extension: 'zip', load: async () => (await import('./gtfs/write-gtfs')).writeGtfs },
  'gtfs-rt': {
    label: 'GTFS Realtime updates',
    extension: 'pb',
    load: async () => (await import('./gtfs/writing/write-realtime')).writeRealtime,
  },
  cif: {
    label: 'CIF short-term schedules',
    extension: 'cif',
    load: async () => (await import('./cif/writing/write-cif')).writeCif,
  },
  railml: {
    label: 'railML 2.4',
    extension: 'railml',
    load: async () => (await import('./railml/writing/write-railml')).writeRailml,
  },
  svg: {
    label: 'Diagram or occupancy',
    extension: 'svg',
    load: async () => (await import('./svg/write-svg')).writeSvg,
  },
  html: {
    label: 'Revision notice',
    extension: 'html',
    load: async () => (await import('./notice/write-notice')).writeNotice,
  },
  stations: {
    label: 'Station sheets',
    extension: 'html',
    load: async () => (await import('./notice/write-sheets')).writeStationSheets,
  },
  drivers: {
    label: 'Drivers’ sheets',
    extension: 'html',
    load: async () => (await import('./notice/write-sheets')).writeDriverSheets,
  },
  buses: {
    label: 'Replacement buses',
    extension: 'csv',
    load: async () => (await import('./tables/writing/bus-sheet')).writeBuses,
  },
} satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof EXPORT_FORMATS

export function isExportFormat(name: string): name is ExportFormatName {
  return Object.hasOwn(EXPORT_FORMATS, name)
}

export function isPrinted(format: string): boolean {
  return isExportFormat(format) && ['html', 'svg'].includes(EXPORT_FORMATS[format].extension)
}

/** The bytes of a file that holds `timetable`: a revision, or the project's master. */
export async function exportAs(
  format: string,
  project: Project,
  timetable: Timetable,
  options: ExportOptions = {},
): Promise<Uint8Array> {
  if (!isExportFormat(format)) {
    throw InputError.at('format', `"${format}" is not one of ${Object.keys(EXPORT_FORMATS).join(', ')}`)
  }
  const write: Writer = await EXPORT_FORMATS[format].load()
  const bytes = await write(project, timetable, options)
  if (!options.pdf) return bytes
  if (!isPrinted(format)) throw InputError.at('pdf', `${format} is a file for programs, and is not printed`)
  return (await import('./pdf/write-pdf')).pdfOf(new TextDecoder().decode(bytes), options)
}
