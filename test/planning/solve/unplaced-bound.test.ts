// A plan that leaves a request out, while it is open whether all could be placed.
import { expect, it } from 'vitest'
import { DROP_COST, engineOptionsSchema, solveInPlace } from '../../../src-main/engine'
import { boundsOnRest } from '../../../src-main/engine/problem/bounds-on-rest'
import { compile } from '../../../src-main/planning/compile/compile'
import { Judge } from '../../../src-main/planning/solve/judge'
import { boundOf } from '../../../src-main/planning/solve/score'
import { readProject } from '../../../src-main/railway/file/read-project'
import { extraTrain } from '../../support/cases/extra-train'
import { railway } from '../../support/cases/tiny-railway'

it('bounds the rest as if the dearest requests were left out, and first those that cannot run', () => {
  const problem = { trains: { optional: Uint8Array.of(0, 1, 1, 1, 1) } }
  expect(boundsOnRest(problem, [5, 30, DROP_COST, 10, DROP_COST])).toEqual([Infinity, Infinity, 45, 15, 5])
  expect(boundsOnRest(problem, [5, 30, -4, 10, 20])).toEqual([61, 31, 11, 1, 1])
})

it('keeps a bound on the placed requests, without calling the plan optimal or the refusal proven', () => {
  const at = time => ({ departure: { earliest: time, latest: time } })
  const requests = [extraTrain('X', 'A B', at('10:00')), extraTrain('Y', 'B A', at('10:05'))]
  const compiled = compile(readProject(railway('A-B', { trains: [], requests })).project)
  const limits = { deadline: Infinity, work: 1e5 }
  const solved = solveInPlace({ problem: compiled.problem, options: engineOptionsSchema.parse({}), limits, seed: 1 })
  const judge = new Judge(compiled)
  judge.consider(solved.best)
  const early = { ...solved, bound: 1200 }
  const revision = judge.revision(early)
  expect(revision).toMatchObject({ status: 'feasible', cost: 600, bound: 600, unplaced: [{ proven: false }] })
  expect(judge.progress(early)).toEqual({ cost: 600, unplaced: 1, bound: 600 })
  expect(boundOf(revision)).toBe(0)
  expect(boundOf(judge.revision(solved))).toBe(DROP_COST + 600)
})
