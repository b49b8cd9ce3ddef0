import * as z from 'zod'
import { readProjectFile } from '../../formats/project/project-files'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string() }),
  run: async ({ handle }, { pathToRead }) => (await readProjectFile(pathToRead(handle))).file,
})
