import { describe, expect, it } from 'vitest'
import { nightlyLine } from '../support/cases/nightly-line'
import { railslot } from '../support/cli'
import { lines } from '../support/imports'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('nightly.railslot', nightlyLine())

describe('a day of a project with a period', () => {
  it('must be chosen, and has the trains of its weekday', () => {
    const study = (...flags) => railslot('sensitivity', project, '--until', '12:00', '--control', 'none', ...flags)
    expect(study()).toMatchObject({ status: 2, stderr: expect.stringMatching(/--date: .*2026-03-02 to 2026-05-03/) })
    expect(study('--date', '2026-03-06').stdout).toMatch(/^22 +\S+ at 05:/m)
    const report = scratch.path('report.json')
    railslot(
      'simulate',
      project,
      '--date',
      '2026-03-07',
      '--from',
      '00:00',
      '--until',
      '12:00',
      '--no-control',
      '-o',
      report,
    )
    expect(readJson(report)).toMatchObject({ date: '2026-03-07', trains: 1 })
  })

  it('runs live on reports that give train numbers, across both its midnights', () => {
    const rows = [
      '11,B,2026-03-04 00:00,2026-03-04 00:02',
      '11,C,2026-03-04 00:12,',
      '11,A,,2026-03-04 23:56',
      '11,B,2026-03-05 00:06,',
    ]
    const reports = scratch.write('reports.csv', lines('train,station,arrival,departure', ...rows))
    const [day, asRun] = [scratch.path('day.json'), scratch.path('day.railslot')]
    const flags = [
      '--date',
      '2026-03-04',
      '--reports',
      reports,
      '--step',
      30,
      '--work-limit',
      0.1,
      '-o',
      day,
      '--as-run',
      asRun,
    ]
    const { status, stdout } = railslot('live', project, ...flags)
    expect([status, stdout]).toEqual([0, expect.not.stringMatching(/@2026|no train/)])
    const arrivals = Object.fromEntries(readJson(day).trains.map(({ id, calls }) => [id, calls.at(-1).arrival]))
    expect(arrivals).toMatchObject({ 'night@2026-03-03': '00:12:00', 'night@2026-03-04': '24:18:00' })
    expect(readJson(asRun)).toMatchObject({ version: 1, date: '2026-03-04' })
    expect(railslot('check', asRun, day).stdout).toContain('keeps every rule')
  })
})

it('the example of four weeks is proven, with its nights placed', () => {
  const [weeks, revision] = [scratch.path('weeks.railslot'), scratch.path('weeks.json')]
  railslot('example', '--weeks', '-o', weeks)
  expect(railslot('revise', weeks, '-o', revision, '--threads', 1, '--work-limit', 20).status).toBe(0)
  const { status, closures, warnings } = readJson(revision)
  expect([status, warnings]).toEqual(['optimal', undefined])
  expect(closures.find(({ id }) => id === 'W1').days).toHaveLength(15)
})
