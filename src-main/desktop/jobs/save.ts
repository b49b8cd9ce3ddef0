import * as z from 'zod'
import { writeProjectFile } from '../../formats/project/project-files'
import { readProject } from '../../railway/file/read-project'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string(), file: z.unknown() }),
  run({ handle, file }, { pathToWrite }) {
    // A file that would not open again must not replace one that does.
    const checked = readProject(file)
    return writeProjectFile(pathToWrite(handle), checked.file)
  },
})
