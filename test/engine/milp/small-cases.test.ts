import { describe, expect, it } from 'vitest'
import { DROP_COST } from '../../../src-main/engine/problem/problem'
import { compile } from '../../../src-main/planning/compile/compile'
import { readProject } from '../../../src-main/railway/file/read-project'
import { smallCases } from '../../support/small-cases'
import { solved } from '../judged-state'

describe('the MILP alone', () => {
  it.each(smallCases)('proves the optimum of $name', async ({ project, optimal }) => {
    const { best, bound } = await solved(compile(readProject(project).project).problem)
    expect(bound).toBeCloseTo(best.cost, 1)
    if (optimal) expect(best.cost).toBeCloseTo(optimal.cost, 1)
    else expect(Math.round(best.cost / DROP_COST)).toBe(1)
  })
})
