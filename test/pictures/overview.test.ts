import { expect, it } from 'vitest'
import { overviewContent } from '../../src-main/pictures/overview/overview-content'
import { worksOf } from '../../src-main/pictures/overview/works'
import { readProject } from '../../src-main/railway/file/read-project'
import { withNames } from '../../src-main/railway/model/names'
import { unroll } from '../../src-main/railway/dates/unroll'
import { nightlyLine } from '../support/cases/nightly-line'
import { maintenance, tracks } from '../support/cases/tiny-railway'

const works = (id, closes, start, date = '2026-03-03') => ({
  ...maintenance(id, '', 7200, start),
  closes: [closes],
  days: [date],
})

function overviewOf(requests, switches = true) {
  const file = nightlyLine({ requests })
  for (const section of file.sections) section.tracks = tracks(2)
  file.stations[1].switches = switches
  const { project } = readProject(file)
  return overviewContent(project, worksOf(project))
}
const clashesOf = (...args) => overviewOf(...args).clashes.map(({ text }) => text)

it('has a row for each place in the order of the line, and then one for each journey', () => {
  const extra = {
    type: 'train',
    id: 'X',
    days: ['2026-03-03'],
    from: 'A',
    to: 'C',
    speed: 80,
    departure: { wish: '10:00' },
  }
  const slow = {
    type: 'restriction',
    id: 'R',
    days: { weekdays: ['mon'] },
    section: 'B-C',
    from: '01:00',
    until: '02:00',
    add: 60,
  }
  const { rows } = overviewOf([
    extra,
    slow,
    works('W', { section: 'B-C' }, '01:00'),
    works('V', { station: 'B' }, '01:00'),
  ])
  expect(rows.map(({ name, lanes, bars }) => [name, lanes, bars.length])).toEqual([
    ['B', ['V'], 1],
    ['B–C', ['W', 'R'], 10],
    ['A → C', ['X'], 1],
  ])
})

it('marks works that meet across midnight, and together block the line', () => {
  const night = works('W', { section: 'A-B', track: '1' }, '23:00')
  const next = (closes, start = '00:30') => works('V', closes, start, '2026-03-04')
  expect(clashesOf([night, next({ section: 'A-B', track: '1' })])).toEqual(['W and V both close track 1 of A–B.'])
  expect(clashesOf([night, next({ section: 'A-B', track: '2' })])).toEqual([
    'W and V together leave no way through A–B.',
  ])
  expect(clashesOf([night, next({ section: 'A-B', track: '2' }, '01:00')])).toEqual([])
  expect(clashesOf([night, next({ section: 'B-C', track: '2' })])).toEqual([])
  expect(clashesOf([night, next({ section: 'B-C', track: '2' })], false)).toHaveLength(1)
})

it('calls runs by their numbers in a message', () => {
  const { project } = readProject(nightlyLine())
  const plain = unroll(project, project.period).project
  expect(withNames(plain, 'train night@2026-03-03 waits for W 1@2026-03-02.')).toBe('train 11 waits for W 1.')
})
