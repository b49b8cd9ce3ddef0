import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { timesOf } from '../../support/cases/double-line'
import { brokenRules, railway, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const pinned = (pins, fields = {}) =>
  railway('A-B B-C', { trains: [train('1', 'A 10:00, B 10:10 10:12, C 10:22', { locked: true })], pins, ...fields })
const X = { type: 'train', id: 'X', from: 'C', to: 'A', speed: 60, departure: { wish: '12:00' } }
const solved = file => revise(readProject(file).project, { threads: 1, workLimit: 1 })

describe('a pin', () => {
  it('overrides a lock, and is named as the cause', () => {
    const file = pinned([{ train: '1', station: 'B', departure: '10:15', track: '2' }])
    const { project, revision, cost } = optimumOf(file)
    expect([cost, timesOf(revision, '1')]).toEqual([300 + 360, 'A 10:00, B 10:10 10:15, C 10:25'])
    const cause = { kind: 'pin' }
    expect(changesOf(project, revision).trains).toMatchObject([{ holds: [{ cause }], retrackings: [{ cause }] }])
    expect(brokenRules(file)).toEqual(['pin'])
  })

  it('lets its train leave early: two times of five minutes, and the stop takes up the rest', () => {
    const { cost, revision } = optimumOf(pinned([{ train: '1', station: 'B', arrival: '10:05' }]))
    expect([cost, timesOf(revision, '1')]).toEqual([600, 'A 09:55, B 10:05 10:12, C 10:22'])
  })

  it('holds an extra train', () => {
    const { cost, revision } = optimumOf(pinned([{ train: 'X', station: 'B', arrival: '12:30' }], { requests: [X] }))
    expect(cost).toBe(1200 + 1200)
    expect(timesOf(revision, 'X')).toContain('B 12:30')
  })

  it('that cannot be kept is named, and the others are not', async () => {
    const pins = [
      { train: '1', station: 'A', departure: '10:05' },
      { train: '1', station: 'B', track: '2' },
      { train: '1', station: 'C', arrival: '10:22' },
    ]
    expect(await solved(pinned(pins))).toMatchObject({
      status: 'infeasible',
      warnings: [
        {
          kind: 'pins',
          message: 'No plan keeps these pins together: train 1 at A (departure 10:05); train 1 at C (arrival 10:22).',
          pins: [{ station: 'A' }, { station: 'C' }],
        },
      ],
    })
  })

  it('that leaves an extra train no place is named in its refusal', async () => {
    const pins = [
      { train: 'X', station: 'C', departure: '10:15' },
      { train: 'X', station: 'A', track: '2' },
    ]
    const { unplaced } = await solved(pinned(pins, { requests: [X] }))
    const reason = expect.stringContaining('No plan that places it keeps the pin of train X at C (departure 10:15).')
    expect(unplaced).toEqual([{ id: 'X', proven: true, reason }])
  })

  it.each([
    [{ train: '9', station: 'A', track: '1' }, 'there is no train "9"'],
    [{ train: '1', station: 'Z', track: '1' }, 'does not come by "Z"'],
    [{ train: '1', station: 'A', arrival: '10:00' }, 'train 1 starts at A'],
    [{ train: '1', station: 'B', line: '7' }, 'has no track "7"'],
    [{ train: '1', station: 'B' }, 'pins nothing'],
  ])('is refused as %j', (pin, message) => {
    expect(() => readProject(pinned([pin]))).toThrow(message)
  })
})
