import type { ProjectFile } from '../../railway/file/project-file'
import type { PictureOptions } from '../svg/picture-options'

/** Each format reads the options that concern it. */
export type ExportOptions = PictureOptions & {
  /** The project's file, whose variants the notice compares. */
  variantsOf?: ProjectFile
}
