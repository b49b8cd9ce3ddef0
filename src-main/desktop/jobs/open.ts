import * as z from 'zod'
import { datedExample } from '../../formats/project/dated-example'
import { readProjectFile } from '../../formats/project/project-files'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string(), isExample: z.boolean().optional() }),
  async run({ handle, isExample }, { pathToRead }) {
    const { file, warnings } = await readProjectFile(pathToRead(handle))
    return { file: isExample ? datedExample(file) : file, warnings }
  },
})
