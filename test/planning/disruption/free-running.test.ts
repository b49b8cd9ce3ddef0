import { describe, expect, it } from 'vitest'
import { FreeRunning } from '../../../src-main/planning/disruption/decisions/free-running'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { hasPlan } from '../../../src-main/railway/model/revision'
import { blockade, blockedLine, down } from '../../support/cases/blocked-line'
import { randomProject } from '../../support/cases/random-project'
import { maintenance } from '../../support/cases/tiny-railway'

const alone = (requests, policy?) => readProject(blockedLine({ trains: [down()], requests, policy })).project
const runWhole = (project, train = project.trains[0]) =>
  new FreeRunning(project).run(train, { first: 0, last: train.calls.length - 1 })

describe('a train with the railway to itself', () => {
  const shut = blockade('B-C', '10:05', '10:30')

  it('waits for a closure and its clearance', () => {
    expect(runWhole(alone([shut]))).toEqual({ cost: 4 * 1170, arrival: parseTime('10:51:30'), held: [1] })
    expect(runWhole(alone([shut], { maxDelay: 1169 })).cost).toBe(Infinity)
  })

  it('takes a track that is open, runs out of a blockade, and goes before maintenance that can wait', () => {
    const harmless = [
      { ...shut, track: '1' },
      blockade('B-C', '10:12', '10:30'),
      maintenance('W', 'B-C', 3600, '10:00', '10:21:30'),
    ]
    for (const request of harmless) expect(runWhole(alone([request]))).toMatchObject({ cost: 0, held: [] })
    expect(runWhole(alone([maintenance('W', 'B-C', 3600, '10:00', '10:21:29')])).held).toEqual([1])
  })

  it('pays for having left early in live operation, and is not ruled out by it', () => {
    const project = alone([], { now: '10:01' })
    project.trains[0].calls[0].actual = { departure: parseTime('09:59:20') }
    expect(runWhole(project).cost).toBe(40)
  })

  it('costs no more than any plan, on random projects', () => {
    let bounded = 0
    for (let seed = 0; seed < 200; seed++) {
      const { project } = readProject(randomProject(seed))
      const revision = reviseInPlace(project, { workLimit: 0.002 })
      if (!hasPlan(revision) || revision.unplaced.length > 0) continue
      const bound = project.trains.reduce((sum, train) => sum + runWhole(project, train).cost, 0)
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(revision.cost)
      if (bound > 0) bounded++
    }
    expect(bounded).toBeGreaterThan(20)
  })
})
