import { describe, expect, it } from 'vitest'
import { blockedLine } from '../support/cases/blocked-line'
import { railslot } from '../support/cli'
import { meeting } from '../support/live-run'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('meeting.railslot', meeting())
const period = ['--from', '10:00', '--until', '10:30']

describe('the commands that study or run a timetable', () => {
  it('simulate writes the mean delays of the three cases, and quotes the saving against first come', () => {
    const report = scratch.path('report.json')
    const { status, stdout } = railslot('simulate', project, ...period, '--share', 1, '--runs', 8, '-o', report)
    expect([status, stdout]).toEqual([0, expect.stringContaining('Master, controlled')])
    const { uncontrolled, firstCome, controlled } = readJson(report)
    const saved = (100 * (1 - controlled.totalDelay / firstCome.totalDelay)).toFixed(1)
    expect(stdout).toMatch(new RegExp(`Master, first come +${(firstCome.totalDelay / 60).toFixed(1)} `))
    expect(stdout).toContain(`against first come, first served, control saves ${saved} % of the total delay`)
    expect(controlled.totalDelay).toBeGreaterThan(0)
    expect(controlled.totalDelay).toBeLessThanOrEqual(uncontrolled.totalDelay)
  })

  it('sensitivity prints the ranking', () => {
    const { status, stdout } = railslot('sensitivity', project, '--control', 'none')
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Train.*\n2 +B-C at 10:01 +14\.0/)])
  })

  it('live prints its decisions, and writes a day that check accepts', () => {
    const [day, asRun] = [scratch.path('day.json'), scratch.path('day.railslot')]
    const blocked = scratch.write('blocked.railslot', blockedLine())
    const run = railslot('live', blocked, ...period, '--work-limit', 0.05, '-o', day, '--as-run', asRun)
    expect([run.status, run.stdout]).toEqual([0, expect.stringContaining('down turns at B to form up')])
    expect(railslot('check', asRun, day).status).toBe(0)
  })

  it('live replays a file, as JSON, and does not fail for a train that ran early', () => {
    const reports = scratch.write('reports.csv', 'train,station,departure\n1,A,09:59\n7,A,10:00\n')
    const { status, stdout, stderr } = railslot('live', project, '--reports', reports, '--json')
    expect(JSON.parse(stdout.split('\n')[0])).toMatchObject({
      time: '09:59',
      notes: ['row 3: there is no train 7; ignored'],
    })
    expect([status, stderr]).toEqual([0, expect.stringContaining('1 min before the master')])
  })

  it.each([
    [['simulate', project, ...period, '--share', 8], 'write 8 % as 0.08'],
    [['simulate', project, '--from', '11:00', '--until', '10:00'], 'must be after 11:00'],
    [['live', project, '--follow'], 'add --reports'],
  ])('refuses bad usage %#', (args, cause) => {
    expect(railslot(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) })
  })
})
