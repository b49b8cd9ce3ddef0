import { comparisonRows, faultsInWords, keptCandidates, measurePlan } from '../../railway/comparison/comparison'
import type { ProjectFile } from '../../railway/file/project-file'
import type { Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import { markup, type Markup } from '../io/markup'
import { section, table } from './parts'

/** What else was weighed, beside the plan of the notice. A notice of the master has no such page. */
export function variantsPage(
  project: Project,
  plan: Timetable | Revision,
  file: ProjectFile | undefined,
): Markup | undefined {
  if (!file?.variants?.length || !('status' in plan)) return undefined
  const own = measurePlan('This revision', project, plan)
  const plans = [own, ...keptCandidates(file).map(({ compared }) => compared)]
  const rows = comparisonRows(plans, ['category', 'operator']).map(({ title, isPart, cells }) => [
    isPart ? `\u2003${title}` : markup`<b>${title}</b>`,
    ...cells,
  ])
  const page = section('Variants compared', [
    table(['', ...plans.map(({ name }) => name)], rows),
    ...faultsInWords(plans).map(fault => markup`<p>${fault}</p>\n`),
  ])
  return markup`<div style="break-before: page">${page}</div>\n`
}
