import { readProjectFile } from '../formats/project/project-files'
import type { CheckedProject } from '../railway/file/read-project'
import { printWarnings } from './output'

/** How every command reads a project, so that its warnings are told. */
export async function readProjectAndWarn(path: string): Promise<CheckedProject> {
  const checked = await readProjectFile(path)
  printWarnings(checked.warnings.map(({ message }) => ({ message: `${path}: ${message}` })))
  return checked
}
