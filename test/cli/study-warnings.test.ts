import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { overtakingOnTheLine } from '../support/cases/overtaking-on-the-line'
import { CLI } from '../support/cli'
import { meeting } from '../support/live-run'
import { readJson, scratchFolder } from '../support/scratch'
import { takeSolverWarnings } from '../support/solver-log'

const scratch = scratchFolder()
const project = scratch.write('meeting.railslot', meeting())
const draws = ['--from', '10:00', '--until', '10:30', '--share', 0.5, '--distribution', 'uniform', '--runs', 6]
const simulate = ['simulate', project, ...draws]
const sensitivity = ['sensitivity', project]

function study(args, harm?) {
  const output = scratch.path('report.json')
  const preload = harm ? ['--require', path.resolve('test/support/study-sabotage.cjs')] : []
  const all = [...preload, CLI, ...args, '--work-limit', 0.02, '--threads', 1, '-o', output].map(String)
  const run = spawnSync(process.execPath, all, { encoding: 'utf8', env: { ...process.env, STUDY_SABOTAGE: harm } })
  if (harm) takeSolverWarnings()
  const printed = run.stderr.split('\n').filter(line => line.startsWith('Warning: '))
  return { ...run, printed, report: run.status < 2 ? readJson(output) : undefined }
}

describe('a study hides no failure', () => {
  it.each([[simulate], [sensitivity]])("prints and writes its solves' warnings once, and exits with 0: %#", args => {
    const { status, printed, report } = study(args, 'warn')
    expect([status, printed]).toEqual([0, ['Warning: A plan was set aside.']])
    expect(report.warnings).toEqual([{ kind: 'solver', message: 'A plan was set aside.' }])
  })

  it.each([
    ['crash the first worker', 'sabotaged'],
    ['end the first worker silently', 'it stopped with exit code 0'],
  ])('does the work again, and says so: %s', (harm, cause) => {
    const message = `A worker of the study failed: ${cause}. Its work was done again, so nothing is missing.`
    const { status, printed, report } = study(simulate, harm)
    expect([status, printed]).toEqual([0, [`Warning: ${message}`]])
    expect(report).toEqual({ ...study(simulate).report, warnings: [{ kind: 'solver', message }] })
  })

  it('keeps the other runs where some end every worker, and exits with 1', () => {
    const { status, printed, report } = study(simulate, 'crash on a delay of train 2')
    expect([status, printed]).toEqual([1, [expect.stringContaining('leave out the runs that were not finished')]])
    expect(report).toMatchObject({ incomplete: true, cancelled: false })
    expect(report.runs).toBeGreaterThan(0)
    expect(report.runs).toBeLessThan(6)
  })

  it('keeps the uncontrolled ranking where control fails', () => {
    const { status, printed, report } = study(sensitivity, 'crash under control')
    expect([status, printed]).toEqual([1, [expect.stringContaining('A worker of the study failed: sabotaged.')]])
    expect(report.trains[0]).toEqual({ id: '2', mean: 420, uncontrolled: 840, worstRun: 2 })
  })

  it.each([[simulate], [sensitivity]])('fails, with the cause, where nothing is finished: %#', args => {
    const { status, stderr } = study(args, 'crash always')
    expect([status, stderr]).toEqual([
      70,
      expect.stringContaining('no result. A worker of the study failed: sabotaged'),
    ])
  })

  it('counts the runs in which first come, first served fell back, and leaves them out of the saving', () => {
    const file = scratch.write('overtaking.railslot', overtakingOnTheLine())
    const { status, stdout, printed, report } = study(['simulate', file, ...draws, '--runs', 30])
    const { firstCome, uncontrolled, controlled, saving } = report
    const { length } = firstCome.fallbacks
    expect([status, length > 0]).toEqual([0, true])
    expect(printed).toContainEqual(expect.stringContaining(`In ${length} of 30 runs on the master, first come`))
    expect(printed).toContainEqual(expect.stringContaining('an order was given up'))
    for (const run of firstCome.fallbacks) expect(firstCome.runs[run]).toEqual(uncontrolled.runs[run])
    const sum = ({ runs }) =>
      runs.reduce((total, { totalDelay }, run) => total + (firstCome.fallbacks.includes(run) ? 0 : totalDelay), 0)
    expect(saving.totalDelay).toBeCloseTo(1 - sum(controlled) / sum(firstCome))
    expect(stdout).toContain(`in the ${30 - length} runs with no fallback`)
  })
})
