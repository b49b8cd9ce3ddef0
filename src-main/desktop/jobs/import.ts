import * as z from 'zod'
import { importTimetable, type ImportProgress } from '../../formats/import'
import { TABLE_LAYOUTS, TIMETABLE_FIELDS } from '../../formats/tables/columns'
import type { ProjectFile } from '../../railway/file/project-file'
import { InputError } from '../../railway/input-error'
import { defineJob, type JobContext } from './runner/job'

export const job = defineJob({
  input: z.object({
    handles: z.array(z.string()).min(1),
    /** The open project, which gets the requests of a table that holds nothing else. */
    into: z.custom<ProjectFile>().optional(),
    /** The open project, where its timetable is to be updated. */
    onto: z.custom<ProjectFile>().optional(),
    options: z.object({
      date: z.string().optional(),
      period: z.union([z.literal('all'), z.object({ from: z.string(), until: z.string() })]).optional(),
      timezone: z.string().optional(),
      daily: z.boolean().optional(),
      corridor: z.array(z.string()).optional(),
      from: z.int().optional(),
      until: z.int().optional(),
      fileResolution: z.boolean().optional(),
      encoding: z.string().optional(),
      sheet: z.string().optional(),
      layout: z.enum(TABLE_LAYOUTS).optional(),
      columns: z.partialRecord(z.enum(TIMETABLE_FIELDS), z.string()).optional(),
    }),
  }),
  async run({ handles, into, onto, options }, { pathToRead, report }: JobContext<ImportProgress>) {
    try {
      return await importTimetable(handles.map(pathToRead), { ...options, into, onto, onProgress: report })
    } catch (error) {
      // The dialog names the files already, and the window never sees a path.
      throw error instanceof InputError ? new InputError(error.faults) : error
    }
  },
})
