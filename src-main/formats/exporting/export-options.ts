import * as z from 'zod'
import type { PlanRobustness } from '../../railway/comparison/comparison'
import type { ProjectFile } from '../../railway/file/project-file'
import { pictureOptionsSchema } from '../svg/picture-options'

export const exportOptionsSchema = pictureOptionsSchema.extend({
  /** The notice and the sheets: only these trains, on only these dates. */
  operator: z.string().optional(),
  category: z.string().optional(),
  period: z.object({ from: z.iso.date(), until: z.iso.date() }).optional(),
  /** False: railML without Railslot's own attributes. */
  extension: z.boolean().optional(),
})

/** Each format reads the options that concern it. */
export type ExportOptions = z.infer<typeof exportOptionsSchema> & {
  /** The project's file, whose variants the notice compares. */
  variantsOf?: ProjectFile
  /** For that page: the robustness of the plan and then of each variant, and the hours that were studied. */
  studied?: { hours: string; plans: (PlanRobustness | undefined)[] }
  /** The path of the GTFS feed that was imported, to write it whole. */
  source?: string
  /** A picture, the notice or the sheets as PDF. */
  pdf?: boolean
  onWarning?: (message: string) => void
}
