import * as z from 'zod'
import { projectFileSchema } from '../../railway/file/project-file'

/** The project file's shape as JSON Schema (2020-12). Whether its ids and times agree is for `readProject` to say. */
export function projectJsonSchema(): Record<string, unknown> {
  return { title: 'Railslot project', ...z.toJSONSchema(projectFileSchema) }
}
