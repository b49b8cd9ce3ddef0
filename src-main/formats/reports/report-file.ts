import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import type { Report } from '../../railway/model/report'
import { GrowingText } from './growing-text'
import { ReportRows } from './report-rows'
import { RowReader } from './row-reader'

/** Each call of the result gives the reports that the file has gained. A row that cannot be read becomes a note. */
export function reportFile(path: string, project: Project, follow = false): () => Promise<Report[]> {
  const text = new GrowingText(path, follow)
  const reader = new RowReader(project)
  let rows = new ReportRows()
  return async () => {
    try {
      const { lines, restarted } = await text.read()
      if (restarted) rows = new ReportRows()
      return reader.read(rows.read(lines, !follow))
    } catch (error) {
      throw error instanceof InputError ? error.inFile(path) : error
    }
  }
}
