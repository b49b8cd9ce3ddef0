import * as z from 'zod'
import { exportAs, type ExportOptions } from '../../formats/export'
import { pictureOptionsSchema } from '../../formats/svg/picture-options'
import { masterTimetable } from '../../railway/model/events'
import { timetableInput } from './inputs'
import { defineJob } from './runner/job'
import { studyInput } from './study-inputs'

const options: z.ZodType<ExportOptions, ExportOptions> = z.looseObject({
  ...pictureOptionsSchema.shape,
  date: z.iso.date().optional(),
})

/** Without a timetable, the master is exported. */
export const exportInput = z.object({
  project: studyInput.shape.project,
  timetable: timetableInput.optional(),
  format: z.string(),
  options: options.optional(),
})

export function exportBytes({
  format,
  project: { file, project },
  timetable,
  options,
}: z.output<typeof exportInput>): Promise<Uint8Array> {
  return exportAs(format, project, timetable ?? masterTimetable(project), { ...options, variantsOf: file })
}

/** An export as text, for the window to preview, to turn into a PNG, or to print as a PDF. */
export const job = defineJob({
  input: exportInput,
  run: async input => new TextDecoder().decode(await exportBytes(input)),
})
