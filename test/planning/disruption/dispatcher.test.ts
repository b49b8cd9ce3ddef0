import { expect, it } from 'vitest'
import { dispatchersRule } from '../../../src-main/planning/disruption/decisions/dispatcher'
import { Scope } from '../../../src-main/planning/disruption/decisions/scope'
import { readProject } from '../../../src-main/railway/file/read-project'
import { blockedLine, down } from '../../support/cases/blocked-line'
import { train } from '../../support/cases/tiny-railway'

const ruleFor = trains =>
  dispatchersRule(new Scope(readProject(blockedLine({ trains, policy: { now: '9:00' } })).project))

it('cancels a blocked train whole where it has no partner to turn with', () => {
  expect(ruleFor([down()]).cuts).toEqual([{ train: 'down', first: 0, last: 3 }])
})

it('lets it wait after all, where that would leave its stock with nowhere to go', () => {
  const bringsStock = train('in', 'B 09:30, A 09:40', { forms: 'down' })
  expect(ruleFor([bringsStock, down()])).toEqual({ cuts: [], handovers: [] })
})
