import * as z from 'zod'
import { exportAs } from '../../formats/export'
import { exportOptionsSchema } from '../../formats/exporting/export-options'
import { masterTimetable } from '../../railway/model/events'
import { timetableInput } from './inputs'
import { defineJob } from './runner/job'
import { studyInput } from './study-inputs'

/** Without a timetable, the master is exported. */
export const exportInput = z.object({
  project: studyInput.shape.project,
  timetable: timetableInput.optional(),
  format: z.string(),
  options: exportOptionsSchema.optional(),
})

export function exportBytes(
  { format, project: { file, project }, timetable, options }: z.output<typeof exportInput>,
  source?: string,
): Promise<Uint8Array> {
  return exportAs(format, project, timetable ?? masterTimetable(project), { ...options, variantsOf: file, source })
}

/** An export as text, for the window to preview, to turn into a PNG, or to print as a PDF. */
export const job = defineJob({
  input: exportInput,
  run: async input => new TextDecoder().decode(await exportBytes(input)),
})
