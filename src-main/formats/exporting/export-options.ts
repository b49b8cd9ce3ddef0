import type { PictureOptions } from '../svg/picture-options'

/** Each format reads the options that concern it. */
export type ExportOptions = PictureOptions
