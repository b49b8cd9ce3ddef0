import { describe, expect, it } from 'vitest'
import { studyPlacements } from '../../../src-main/planning/advice/placements'
import { requestNamed } from '../../../src-main/planning/advice/requests'
import { Trials } from '../../../src-main/planning/advice/trials'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { withUnchanged } from '../../../src-main/railway/revision/changed-trains'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'

function studyOf(file, timeLimit = 60) {
  const { project } = readProject(file)
  const trials = new Trials(reviseInPlace, { timeLimit, workEach: 0.02 })
  const study = studyPlacements(project, requestNamed(project, file.requests[0].id), undefined, trials)
  for (const { revision, cost } of study.options) {
    const verdict = checkTimetable(project, withUnchanged(masterTimetable(project), revision))
    expect(verdict).toMatchObject({ faults: [], cost: { total: cost } })
  }
  return study
}

const halfHourly = until => train('1', 'B 10:00, A 10:10', { repeat: { every: 1800, until } })
const extra = fields => ({ type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, ...fields })

describe('the options for an extra train', () => {
  const departure = { earliest: '10:00', latest: '11:30', wish: '10:45' }

  it('are one for each gap between trains, the cheapest first', () => {
    const file = railway('A-B', {
      trains: [halfHourly('12:00')],
      requests: [extra({ departure })],
      policy: { existing: 'fixed' },
    })
    const { options } = studyOf(file)
    expect(options.map(({ from, cost }) => [formatClock(from), cost])).toEqual([
      ['10:45', 600],
      ['10:19:30', 600 + 1530],
      ['11:10:30', 600 + 1530],
    ])
  })

  it('name the trains that they disturb, and include one that disturbs none', () => {
    const requests = [extra({ departure: { ...departure, wish: '10:52' } })]
    const { options } = studyOf(railway('A-B', { trains: [halfHourly('12:00')], requests, weights: { shift: 10 } }))
    expect(options[0]).toMatchObject({ cost: 900, disturbed: [{ train: '1#3', maxDelay: 150 }] })
    expect(options[1]).toMatchObject({ cost: 2100, disturbed: [] })
  })

  it('include another route', () => {
    const file = railway('A-B A-P P-B', { requests: [extra({ departure })] })
    file.sections[0].km = 15
    expect(studyOf(file).options.map(({ via, cost }) => [via, cost])).toEqual([
      [[], 900],
      [['P'], 1200],
    ])
  })
})

describe('the cost of a closure against its start', () => {
  const trains = [halfHourly('12:00'), train('2', 'B 13:15, A 13:25', { repeat: { every: 1800, until: '16:00' } })]
  const file = railway('A-B', { trains, requests: [maintenance('W', 'A-B', 3600, '10:00', '15:00')] })

  it('covers the window, and is least in the quiet hour', () => {
    const { slices, options } = studyOf(file)
    expect(slices.map(({ tried }) => tried)).toEqual(Array(30).fill(true))
    expect([slices[0].from, slices.at(-1).until]).toEqual([36_000, 54_000])
    expect(slices.filter(({ best }) => best.cost === 0).map(({ from }) => formatClock(from))).toEqual(['12:10'])
    expect(options).toHaveLength(5)
    const starts = options.map(({ from }) => from).sort()
    expect(Math.min(...starts.slice(1).map((start, index) => start - starts[index]))).toBeGreaterThanOrEqual(1800)
  })

  it('marks the starts at which fixed trains leave no room', () => {
    const { slices } = studyOf({ ...file, policy: { existing: 'fixed' } })
    expect(slices.filter(({ hasNoRoom }) => !hasNoRoom).map(({ best }) => formatClock(best.from))).toEqual(['12:10:30'])
  })

  it('marks no start as failed for want of time', () => {
    expect(studyOf(file, 0).slices.filter(({ tried }) => tried)).toEqual([])
  })
})
