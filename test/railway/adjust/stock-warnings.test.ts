import { describe, expect, it } from 'vitest'
import { roundTripOf } from '../../../src-main/railway/adjust/round-trip'
import { cancelledStockWarnings } from '../../../src-main/railway/adjust/stock-warnings'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { planWarnings } from '../../../src-main/railway/revision/plan-warnings'
import { cancelled, planWith } from '../../support/formats/plans'
import { datedLine, march } from '../../support/cases/dated-line'
import { railway, train } from '../../support/cases/tiny-railway'

const shuttle = () => [
  train('1', 'B 09:00, A 09:10', { forms: '2' }),
  train('2', 'A 10:00, B 10:10', { forms: '3' }),
  train('3', 'B 11:00, A 11:10', { forms: '4' }),
  train('4', 'A 12:00, B 12:10'),
  train('alone', 'A 14:00, B 14:10'),
]
const portion = () => ({
  trains: [train('main', 'A 10:00, B 10:10 10:20, C 10:30'), train('part', 'B 10:30, A 10:40')],
  connections: [{ station: 'B', from: 'main', to: 'part', min: 300 }],
})

/** `cancelled` has the days of each train, if any. */
function readWithout(without, { trains, ...fields } = { trains: shuttle() }) {
  const pins = Object.entries(without).map(([id, days]) => {
    const [{ station }] = trains.find(each => each.id === id).calls
    return { train: id, station, runs: false, ...(days.length > 0 && { days: march(...days) }) }
  })
  const all = { trains, pins, ...fields }
  return readProject(pins[0].days ? datedLine(all) : railway('A-B B-C', all))
}
const projectWithout = (...given) => readWithout(...given).project
const said = (...given) => cancelledStockWarnings(projectWithout(...given)).map(({ message }) => message)

const NO_TRACK = 'The plan keeps no track for it: arrange where it stands.'

describe('the stock of a train that is cancelled by hand', () => {
  it('is missed by the next train, and left where the last one brought it', () => {
    expect(said({ 2: [] })).toEqual([
      'Train 2 is cancelled by hand. Train 3, due out of B at 11:00, has no stock: find it other stock, or cancel it too. ' +
        `The stock of train 1, due in at 09:10, is left at A. ${NO_TRACK}`,
    ])
  })

  it.each([[[]], [[3]]])('is still told after Accept, and after the next one, on the days %j', days => {
    const { file, project } = readWithout({ 2: days })
    const plan = { ...planWith(project, '2', cancelled, days.length > 0 ? march(...days) : undefined), turns: [] }
    const once = readProject(acceptRevision(file, plan))
    const unchanged = { ...masterTimetable(once.project), ...(days.length > 0 && { trains: [] }) }
    const twice = readProject(acceptRevision(once.file, unchanged)).project
    expect(twice.pins).toEqual([])
    expect(planWarnings(twice, unchanged)).toEqual([{ kind: 'stock-to-arrange', message: said({ 2: days })[0] }])
  })

  it('waits for its next train where a round trip is cancelled', () => {
    expect(roundTripOf(projectWithout({ 2: [] }), '2').map(({ id }) => id)).toEqual(['2', '3'])
    expect(said({ 2: [], 3: [] })).toEqual([
      `Trains 2 and 3 are cancelled by hand. The stock of train 1, due in at 09:10, is left at A until train 4 takes it at 12:00. ${NO_TRACK}`,
    ])
  })

  it('needs no word where its working only starts later, or is not known', () => {
    expect(said({ 1: [], 2: [], alone: [] })).toEqual([])
  })

  it('may end its working in the wrong place', () => {
    expect(said({ 4: [] })[0]).toMatch(/left at A\. .* does not end its working at B/)
  })

  it('is told for each day as it is then, and once for days that are alike', () => {
    expect(said({ 2: [3, 4, 5], 3: [5] })).toEqual([
      expect.stringMatching(/^Train 2 is cancelled by hand on 3 and 4 March\. Train 3, .* has no stock/),
      expect.stringMatching(/^Trains 2 and 3 are cancelled by hand on .*5 March\. .* until train 4 takes it/),
    ])
  })

  it.each([[[]], [[3]]])('is missed or left over at a split, unless both portions go (days %j)', days => {
    expect(said({ main: days }, portion())).toEqual([expect.stringMatching(/Train part lacks the portion .* at B/)])
    expect(said({ part: days }, portion())).toEqual([expect.stringMatching(/that train main was to .* left at B/)])
    expect(said({ main: days, part: days }, portion())).toEqual([])
  })
})
