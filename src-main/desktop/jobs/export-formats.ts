import * as z from 'zod'
import { EXPORT_FORMATS } from '../../formats/export'
import { defineJob } from './runner/job'

/** What the window's export dialog offers. */
export const job = defineJob({
  input: z.object({}),
  run: () => Object.entries(EXPORT_FORMATS).map(([format, { label, extension }]) => ({ format, label, extension })),
})
