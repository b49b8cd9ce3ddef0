import { mpsOf, solveInPlace } from '../../engine'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import { compile } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import { Scope } from '../disruption/decisions/scope'
import type { ReviseOptions } from './revise-options'
import { solveSettings } from './solve-settings'

/** Of the search for a plan whose cost narrows the model. It is counted in work, so that the file is always the same. */
const WORK_LIMIT = 1

/** A project's MILP for another solver. Its optimum is the cost of the best revision. */
export async function writeMps(
  project: Project,
  options: Pick<ReviseOptions, 'engine' | 'start'>,
): Promise<Uint8Array> {
  if (project.period)
    throw InputError.at(
      'period',
      'the MILP is written for one stretch of time; take some days out with "railslot extract"',
    )
  if (new Scope(project).trains.length > 0 || project.pins.some(({ runs }) => runs === false)) {
    throw InputError.at('requests', 'let trains be cancelled or turned, and the MILP does not make those choices')
  }
  const settings = solveSettings({ engine: options.engine, workLimit: WORK_LIMIT })
  const compiled = compile(project)
  const { problem } = compiled
  if (problem.trains.count === 0) throw InputError.at('trains', 'there are none, so there is no model to write')
  const { best } = solveInPlace({ ...settings, problem, hint: options.start && hintOf(compiled, options.start) })
  const bytes = await mpsOf(problem, settings.options, best)
  if (bytes) return bytes
  throw InputError.at('trains', 'may meet in too many ways for one model: keep fewer of them, or set policy.maxDelay')
}
