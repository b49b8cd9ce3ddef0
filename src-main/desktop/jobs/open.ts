import * as z from 'zod'
import { readProjectFile } from '../../formats/project/project-files'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string() }),
  async run({ handle }, { pathToRead }) {
    const { file, warnings } = await readProjectFile(pathToRead(handle))
    return { file, warnings }
  },
})
