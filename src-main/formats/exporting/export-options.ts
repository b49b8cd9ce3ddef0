import type { PictureOptions } from '../svg/picture-options'

/** Each format reads the options that concern it. */
export interface ExportOptions extends PictureOptions {
  /** The day of service (YYYY-MM-DD), for a project that has no date. */
  date?: string
}
