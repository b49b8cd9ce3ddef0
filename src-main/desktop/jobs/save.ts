import * as z from 'zod'
import { writeJsonFile } from '../../formats/io/json'
import { readProject } from '../../railway/file/read-project'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string(), file: z.unknown() }),
  run({ handle, file }, { pathToWrite }) {
    // A file that would not open again must not replace one that does.
    readProject(file)
    return writeJsonFile(pathToWrite(handle), file)
  },
})
