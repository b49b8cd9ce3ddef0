// Plans side by side. The window, the command line and the notice all show the table that is made here.
import type { ProjectFile } from '../file/project-file'
import { InputError } from '../input-error'
import type { Project } from '../model/project'
import { hasPlan, unplacedCount, type Revision } from '../model/revision'
import { busesOf } from '../revision/buses/replacement-buses'
import { checkTimetable } from '../rules/check'
import { openVariant, type NamedPlan } from './kept-variants'
import {
  changeListsOf,
  FIGURE_NAMES,
  figureInWords,
  figuresBy,
  figuresOf,
  qualityInWords,
  type Figures,
  type Grouping,
} from './plan-figures'

/** Means over seeded delays, with trains sent first come, first served. */
export interface PlanRobustness {
  secondaryDelay: number
  punctuality: number
}

export interface Measures
  extends Pick<Revision, 'status' | 'bound'>, Record<Grouping, (Figures & { group: string })[]> {
  total: Figures
  unplaced: number
  busesNeeded: number
  cost: number
  robustness?: PlanRobustness
}

/** A plan that breaks a rule has a `fault` in place of figures. */
export interface ComparedPlan {
  name: string
  measures?: Measures
  fault?: string
}

export function measurePlan(name: string, project: Project, revision: Revision): ComparedPlan {
  if (!hasPlan(revision)) return { name, fault: 'It holds no plan.' }
  const { faults, cost } = checkTimetable(project, revision)
  if (faults.length > 0) return { name, fault: faults[0].message }
  const changes = changeListsOf(project, revision)
  // A proof is of the cost that it was found with.
  const isAsSolved = Math.abs((revision.cost ?? NaN) - cost.total) < 1
  const measures: Measures = {
    total: figuresOf(changes),
    category: figuresBy(project, changes, 'category'),
    operator: figuresBy(project, changes, 'operator'),
    unplaced: unplacedCount(revision),
    busesNeeded: busesOf(project, changes.cancellations).needed,
    status: isAsSolved ? revision.status : 'feasible',
    cost: cost.total,
    bound: isAsSolved ? revision.bound : undefined,
  }
  return { name, measures }
}

/** A plan with its figures. A variant whose requests no longer fit the project has no `plan`. */
export interface Candidate {
  compared: ComparedPlan
  plan?: NamedPlan
}

export const candidateOf = (plan: NamedPlan): Candidate => ({
  plan,
  compared: measurePlan(plan.name, plan.project, plan.revision),
})

export function keptCandidates(file: ProjectFile, variants = file.variants ?? []): Candidate[] {
  return variants.map(variant => {
    try {
      return candidateOf(openVariant(file, variant))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return { compared: { name: variant.name, fault: `${error.faults[0].place}: ${error.faults[0].cause}` } }
    }
  })
}

export interface ComparisonRow {
  title: string
  /** It is one category's or operator's part of the row above. */
  isPart?: boolean
  /** One for each plan. */
  cells: string[]
}

export function comparisonRows(plans: readonly ComparedPlan[], groupings: readonly Grouping[] = []): ComparisonRow[] {
  const all = plans.flatMap(({ measures }) => measures ?? [])
  const row = (title: string, cell: (measures: Measures) => string | number): ComparisonRow => ({
    title,
    cells: plans.map(({ measures }) => (measures ? String(cell(measures)) : '–')),
  })
  const parts = (name: keyof Figures, grouping: Grouping): ComparisonRow[] => {
    const groups = new Set(all.flatMap(each => each[grouping].flatMap(part => (part[name] > 0 ? part.group : []))))
    if (groups.size === 1 && groups.has('')) return []
    return [...groups].sort().map(group => ({
      ...row(group === '' ? `No ${grouping}` : groupings.length > 1 ? `${group} (${grouping})` : group, each =>
        figureInWords(
          each[grouping].find(part => part.group === group),
          name,
        ),
      ),
      isPart: true,
    }))
  }
  const studied = (title: string, cell: (robustness: PlanRobustness) => string): ComparisonRow[] =>
    all.some(({ robustness }) => robustness)
      ? [row(title, ({ robustness }) => (robustness ? cell(robustness) : '–'))]
      : []
  return [
    row('Requests not placed', ({ unplaced }) => unplaced),
    ...(Object.keys(FIGURE_NAMES) as (keyof Figures)[]).flatMap(name => [
      row(FIGURE_NAMES[name], ({ total }) => figureInWords(total, name)),
      ...groupings.flatMap(grouping => parts(name, grouping)),
    ]),
    row('Buses needed', ({ busesNeeded }) => busesNeeded),
    ...studied('Punctual under random delays', ({ punctuality }) => `${(100 * punctuality).toFixed(1)} %`),
    ...studied('Minutes of knock-on delay', ({ secondaryDelay }) => (secondaryDelay / 60).toFixed(0)),
    row('Cost', ({ cost }) => Math.round(cost)),
    row('For its own requests and policy', qualityInWords),
  ]
}

export const faultsInWords = (plans: readonly ComparedPlan[]): string[] =>
  plans.flatMap(({ name, fault }) =>
    fault === undefined ? [] : `${name} does not fit the project as it now is. ${fault}`,
  )
