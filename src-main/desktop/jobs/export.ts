import * as z from 'zod'
import { writeAtomically } from '../../formats/io/disk'
import { exportBytes, exportInput } from './export-text'
import { defineJob } from './runner/job'

/** Writes an export to the file whose handle `chooseTarget` gave. */
export const job = defineJob({
  input: exportInput.extend({ handle: z.string(), sourceHandle: z.string().optional() }),
  run: async (input, { pathToRead, pathToWrite }) => {
    const source = input.sourceHandle === undefined ? undefined : pathToRead(input.sourceHandle)
    await writeAtomically(pathToWrite(input.handle), await exportBytes(input, source))
  },
})
