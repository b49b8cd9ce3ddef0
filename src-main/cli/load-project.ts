import { readProjectFile } from '../formats/project/project-files'
import type { CheckedProject } from '../railway/file/read-project'

/** How every command reads a project: its warnings go to standard error, and leave the exit status alone. */
export async function loadProject(path: string): Promise<CheckedProject> {
  const checked = await readProjectFile(path)
  for (const { message } of checked.warnings) console.error(`Warning: ${path}: ${message}`)
  return checked
}
