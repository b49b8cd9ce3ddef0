import { describe, expect, it } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { studyForNotice } from '../../../src-main/planning/comparison/compare-robustness'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { comparisonRows, keptCandidates } from '../../../src-main/railway/comparison/comparison'
import { variantOf } from '../../../src-main/railway/comparison/kept-variants'
import { qualityInWords } from '../../../src-main/railway/comparison/plan-figures'
import { readProject } from '../../../src-main/railway/file/read-project'
import { nightlyLine, nightWorks } from '../../support/cases/nightly-line'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { contentOf } from '../../support/pictures'

function solved(name, json) {
  const { file, project } = readProject(json)
  return { name, file, project, revision: reviseInPlace(project, { workLimit: 1 }) }
}

const line = (fields = {}) =>
  railway('A-B', {
    trains: [
      train('1', 'A 10:00, B 10:10', { category: 'Local', operator: 'North' }),
      train('2', 'B 12:00, A 12:10', { category: 'Freight', operator: '<South>' }),
    ],
    ...fields,
  })
const morning = solved('Morning', line({ requests: [maintenance('W', 'A-B', 1170, '09:50')] }))
const noon = solved('Noon', line({ requests: [maintenance('W', 'A-B', 1770, '11:50')] }))
const kept = () => JSON.parse(JSON.stringify(line({ variants: [morning, noon].map(variantOf) })))
const compared = json => keptCandidates(readProject(json).file).map(each => each.compared)

describe('variants', () => {
  it('are compared under their own requests, by operator', () => {
    const rows = comparisonRows(compared(kept()), ['operator']).map(({ title, cells }) => [title, ...cells].join('|'))
    expect(rows.slice(1, 7)).toEqual([
      'Trains changed|1|1',
      '<South>|0|1',
      'North|1|0',
      'Minutes late at destinations|10|20',
      '<South>|0|20',
      'North|10|0',
    ])
    expect(rows.at(-1)).toContain('|the best possible|the best possible')
  })

  it('lose their proof when the master changes, and their figures when they break a rule', () => {
    const file = kept()
    file.trains.push(train('3', 'A 11:55, B 11:58'))
    const [first, second] = compared(file)
    expect(first.measures).toMatchObject({ status: 'feasible', bound: undefined })
    expect(second).toEqual({ name: 'Noon', fault: expect.stringContaining('3') })
  })

  it('count every day of a period', () => {
    const works = nightWorks({
      start: { earliest: '25:00', latest: '25:00' },
      days: ['2026-03-03', '2026-03-04', '2026-03-06'],
    })
    const variants = [variantOf(solved('Nights', nightlyLine({ requests: [works] })))]
    expect(compared(nightlyLine({ variants }))[0].measures.total).toMatchObject({ changed: 2, late: 2 * 3630 })
  })

  it('get a page in the notice, as text', async () => {
    const page = new TextDecoder().decode(await exportAs('html', noon.project, noon.revision, { variantsOf: kept() }))
    expect(page).toMatch(/Variants compared.*This revision.*Morning.*&lt;South&gt; \(operator\)/s)
  })

  it('show their robustness there, each in its own column', async () => {
    const file = readProject({ ...noon.file, variants: kept().variants }).file
    const studied = await studyForNotice({ ...noon, file }, { from: 9 * 3600, until: 13 * 3600, runs: 3 })
    expect(studied.plans[0]).toEqual(studied.plans[2])
    const page = await exportAs('html', noon.project, noon.revision, { variantsOf: file, studied })
    expect(new TextDecoder().decode(page)).toMatch(/Punctual under random delays(.*?\d %){3}.*from 09:00 to 13:00/s)
  })

  it('show on the diagram an extra train that only the dashed one has', () => {
    const X = { type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, departure: { wish: '15:00' } }
    const other = solved('With X', line({ requests: [X] }))
    const subject = {
      project: noon.project,
      timetable: noon.revision,
      beneath: other.revision,
      projectBeneath: other.project,
    }
    const dashed = contentOf(subject, 'AB').paths.filter(({ role }) => role === 'replaced')
    expect(dashed.map(({ train }) => train.id)).toEqual(['2', 'X'])
  })

  it('never flatter the distance from the best', () => {
    expect(qualityInWords({ status: 'feasible', cost: 1000, bound: 979 })).toBe('at most 3 % from the best possible')
    expect(qualityInWords({ status: 'feasible', cost: 1000, bound: 0 })).toBe('not proven the best possible')
  })
})
