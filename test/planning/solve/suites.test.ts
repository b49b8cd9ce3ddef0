import { expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { expectAgreement } from '../../support/optimum'
import { describeWithSharedData, readSharedJson } from '../../support/shared-data'

describeWithSharedData('the scenario suites, under a work limit', () => {
  it.each(['real', 'insert', 'maintain-section', 'maintain-hour', 'delay'])(
    'every fourth case of %s gets a valid plan near the best known, and a true bound',
    suite => {
      const cases = readSharedJson('scenarios', `${suite}.json`).filter((_, index) => index % 4 === 0)
      const ratios = cases.flatMap(({ name, corridor, policy, requests, bestKnown }) => {
        const { project } = readProject({ ...readSharedJson('corridors', `${corridor}.json`), policy, requests })
        const revision = reviseInPlace(project, { workLimit: 1 })
        expectAgreement(project, revision, name)
        expect(revision.unplaced, name).toEqual([])
        expect(revision.bound, name).toBeLessThanOrEqual(bestKnown ?? revision.cost)
        return bestKnown ? [revision.cost / bestKnown] : []
      })
      expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.05)
    },
  )
})
