import * as z from 'zod'
import { writeTemplate } from '../../formats/tables/writing/template'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string() }),
  run: ({ handle }, { pathToWrite }) => writeTemplate(pathToWrite(handle)),
})
