import * as z from 'zod'
import { readRollingStock } from '../../formats/railtoolkit/read-rolling-stock'
import { readYamlFile } from '../../formats/railtoolkit/yaml-file'
import { InputError } from '../../railway/input-error'
import { defineJob } from './runner/job'

export const job = defineJob({
  input: z.object({ handle: z.string() }),
  async run({ handle }, { pathToRead }) {
    try {
      return await readYamlFile(pathToRead(handle), readRollingStock)
    } catch (error) {
      // The window never sees a path.
      throw error instanceof InputError ? new InputError(error.faults) : error
    }
  },
})
