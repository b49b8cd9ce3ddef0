import { solveInPlace } from '../../engine'
import type { Timetable } from '../../railway/model/revision'
import { compile, type Compiled } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import { timetableOf } from '../compile/timetable-of'
import { solveSettings } from './solve-settings'

const WORK = 0.5

/**
 * In the engine, leaving something out never makes a plan invalid. So a run may take the longer time that it would have
 * beside maintenance that is left out. Such a plan is solved again without that maintenance.
 */
export function withoutLeftOutWorks({ project, workings }: Compiled, plan: Timetable): Timetable | undefined {
  const isLeftOut = ({ id }: { id: string }): boolean =>
    plan.unplaced.some(each => each.id === id) && project.closures.some(closure => closure.id === id && closure.beside)
  const compiled = compile({ ...project, closures: project.closures.filter(closure => !isLeftOut(closure)) }, workings)
  const { problem } = compiled
  const { best } = solveInPlace({ ...solveSettings({ workLimit: WORK }), problem, hint: hintOf(compiled, plan) })
  if (!best) return undefined
  const timetable = timetableOf(compiled, best)
  return { ...timetable, unplaced: [...timetable.unplaced, ...plan.unplaced.filter(isLeftOut)] }
}
