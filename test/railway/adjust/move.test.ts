import { describe, expect, it } from 'vitest'
import { Move } from '../../../src-main/railway/adjust/move'
import { pinsAfterMove, setPins } from '../../../src-main/railway/adjust/pin-edits'
import { unroll } from '../../../src-main/railway/dates/unroll'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { datedLine, dayOfMarch, march } from '../../support/cases/dated-line'
import { doubleLine, timesOf } from '../../support/cases/double-line'
import { train } from '../../support/cases/tiny-railway'

const trains = [
  train('1', 'A 10:00, B 10:10 10:12, C 10:22'),
  train('2', 'A 10:15:10, B 10:25:10 10:27:10, C 10:37:10'),
]
function moveOf(grip, fields = {}) {
  const { project } = readProject(doubleLine('A-B B-C', { trains, ...fields }))
  return new Move(project, masterTimetable(project), grip)
}
const path = { kind: 'path', train: '1' }
const snapping = { step: 60, reach: 30 }
const timesIn = ({ calls }) => timesOf({ trains: [{ id: '', calls }] }, '')

describe('a move', () => {
  it('snaps to the step, and to a headway in reach on its safe side of the resolution', () => {
    const grip = { kind: 'time', train: '1', call: 0, field: 'departure' }
    expect(moveOf(grip).by(310, snapping)).toMatchObject({ shift: 300, conflicts: [] })
    expect(moveOf(grip).by(800, snapping)).toMatchObject({ shift: 790, headway: { behind: false } })
    const coarse = moveOf(grip, { policy: { resolution: 30 } })
    expect([800, 1040].map(wanted => coarse.by(wanted, snapping).shift)).toEqual([780, 1050])
  })

  it('shows the conflicts that it would have', () => {
    const { conflicts } = moveOf(path).by(840, { step: 60, reach: 0 })
    expect(conflicts.map(({ rule, place }) => `${rule} ${place.id}`)).toEqual([
      'headway A-B',
      'clearance B',
      'headway B-C',
    ])
  })

  it('of one time pushes the others only as far as it must', () => {
    const move = moveOf({ kind: 'time', train: '1', call: 1, field: 'departure' })
    expect(timesIn(move.by(180, snapping))).toBe('A 10:00, B 10:10 10:15, C 10:25')
    expect(timesIn(move.by(-60, snapping))).toBe('A 09:59, B 10:09 10:11, C 10:22')
  })

  it('takes the pins that the train has along', () => {
    const move = moveOf(path, { pins: [{ train: '1', station: 'B', arrival: '10:10', track: '1' }] })
    const pins = pinsAfterMove(move.project, move.journey, path, move.by(60, snapping).calls)
    expect(pins).toEqual([
      { train: '1', station: 'A', departure: 36_060 },
      { train: '1', station: 'B', arrival: 36_660, departure: 36_780, track: '1' },
      { train: '1', station: 'C', arrival: 37_380 },
    ])
  })

  it('pins one day of a period, in the times of that day', () => {
    const file = datedLine({ trains, pins: [{ train: '1', station: 'A', track: '2', days: march(4, 5) }] })
    const { project } = unroll(readProject(file).project, { from: dayOfMarch(3), until: dayOfMarch(4) })
    setPins(file, project, '1@2026-03-04', [{ train: '', station: 'A', departure: 86_400 + 36_060 }])
    expect(file.pins).toEqual([
      { train: '1', station: 'A', track: '2', days: march(5) },
      { train: '1', station: 'A', departure: '10:01', days: march(4) },
    ])
  })
})
