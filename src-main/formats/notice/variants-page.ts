import { comparisonRows, faultsInWords, keptCandidates, measurePlan } from '../../railway/comparison/comparison'
import type { ProjectFile } from '../../railway/file/project-file'
import type { Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import type { ExportOptions } from '../exporting/export-options'
import { markup, type Markup } from '../io/markup'
import { section, table } from './parts'

/** What else was weighed, beside the plan of the notice. A notice of the master has no such page. */
export function variantsPage(
  project: Project,
  plan: Timetable | Revision,
  file: ProjectFile | undefined,
  studied?: ExportOptions['studied'],
): Markup | undefined {
  if (!file?.variants?.length || !('status' in plan)) return undefined
  const own = measurePlan('This revision', project, plan)
  const plans = [own, ...keptCandidates(file).map(({ compared }) => compared)].map((each, index) => ({
    ...each,
    measures: each.measures && { ...each.measures, robustness: studied?.plans.at(index) },
  }))
  const rows = comparisonRows(plans, ['category', 'operator']).map(({ title, isPart, cells }) => [
    isPart ? `\u2003${title}` : markup`<b>${title}</b>`,
    ...cells,
  ])
  const page = section('Variants compared', [
    table(['', ...plans.map(({ name }) => name)], rows),
    ...(studied ? [markup`<p>Each plan was run under the same random delays, ${studied.hours}.</p>\n`] : []),
    ...faultsInWords(plans).map(fault => markup`<p>${fault}</p>\n`),
  ])
  return markup`<div style="break-before: page">${page}</div>\n`
}
