import * as z from 'zod'
import { exportAs } from '../../formats/export'
import { exportOptionsSchema } from '../../formats/exporting/export-options'
import { studyForNotice } from '../../planning/comparison/compare-robustness'
import { masterTimetable } from '../../railway/model/events'
import { revisionInput, timetableInput } from './inputs'
import { defineJob } from './runner/job'
import { studyInput } from './study-inputs'

/** Without a timetable, the master is exported. */
export const exportInput = z.object({
  project: studyInput.shape.project,
  timetable: z.union([revisionInput, timetableInput]).optional(),
  format: z.string(),
  options: exportOptionsSchema.optional(),
  /** The notice: the hours in which to study the variants. */
  robustness: studyInput.pick({ date: true, from: true, until: true }).optional(),
})

export async function exportBytes(
  { format, project: { file, project }, timetable, options, robustness }: z.output<typeof exportInput>,
  source?: string,
): Promise<Uint8Array> {
  const revision = timetable && 'status' in timetable ? timetable : undefined
  const studied = robustness && revision && (await studyForNotice({ file, project, revision }, robustness))
  return exportAs(format, project, timetable ?? masterTimetable(project), {
    ...options,
    variantsOf: file,
    studied,
    source,
  })
}

/** An export as text, for the window to preview, to turn into a PNG, or to print as a PDF. */
export const job = defineJob({
  input: exportInput,
  run: async input => new TextDecoder().decode(await exportBytes(input)),
})
