import { afterEach, describe, expect, it, vi } from 'vitest'
import { command as live } from '../../../src-main/cli/commands/live'
import { probeRunner } from '../../../src-main/planning/operations/robustness/probe-runner'
import { scenarioRunner } from '../../../src-main/planning/operations/robustness/scenario-runner'
import { simulate } from '../../../src-main/planning/operations/robustness/simulate'
import { HOUR } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { railway, train } from '../../support/cases/tiny-railway'
import { delay, meeting, runLive } from '../../support/live-run'
import { readJson, scratchFolder } from '../../support/scratch'

const solves = vi.hoisted(() => ({ starts: [], findNoPlan: false }))

vi.mock('../../../src-main/planning/solve/revise', async original => {
  const { reviseInPlace } = await original()
  return {
    reviseInPlace(project, options) {
      const warnings = [{ kind: 'solver', message: `Solve ${solves.starts.push(options.start)}.` }]
      return { ...reviseInPlace(project, options), ...(solves.findNoPlan && { status: 'unknown' }), warnings }
    },
  }
})

afterEach(() => {
  Object.assign(solves, { starts: [], findNoPlan: false })
  vi.restoreAllMocks()
})

const scratch = scratchFolder()
const everyWarning = () => solves.starts.map((_, index) => ({ kind: 'solver', message: `Solve ${index + 1}.` }))
const effort = { workLimit: 0.02, seed: 1 }
const { project } = readProject(meeting())
const scenario = (on, ...delays) =>
  scenarioRunner({ projects: [on], from: 10 * HOUR, effort })({
    project: 0,
    delays: delays.map(([train, station, departure]) => ({ id: train, train, call: 0, station, departure, run: 0 })),
  })

describe("the warnings of a study's solves", () => {
  it('come with a scenario, and with a probe', () => {
    expect(scenario(project, ['1', 'A', 300]).warnings).toEqual([{ kind: 'solver', message: 'Solve 1.' }])
    const probe = probeRunner({ project, delays: [600], horizon: HOUR, effort })
    const [[{ warnings }]] = probe({ train: '1', calls: [0], control: true })
    expect(warnings).toEqual([{ kind: 'solver', message: 'Solve 2.' }])
  })

  it('include those of the solve that allocates the tracks which the master leaves open', async () => {
    const file = meeting()
    delete file.trains[0].calls[1].track
    const allocation = { kind: 'solver', message: 'Solve 1.' }
    expect((await runLive(file, { from: '09:59', until: '10:00', share: 0 })).steps[0].warnings).toEqual([allocation])
    solves.starts = []
    const options = { from: 10 * HOUR, until: 11 * HOUR, share: 0.5, runs: 1, seed: 1, control: false, threads: 1 }
    expect((await simulate(readProject(file).project, options)).warnings).toEqual([allocation])
  })

  it('leave control with the better of the two other cases where the search finds nothing, and say so', () => {
    solves.findNoPlan = true
    const goesFirst = scenario(project, ['1', 'A', 1200])
    expect(goesFirst.firstCome.totalDelay).toBeLessThan(goesFirst.uncontrolled.totalDelay)
    expect(goesFirst).toMatchObject({ controlled: goesFirst.firstCome, shortcomings: ['noPlan'] })
    expect(solves.starts[0].trains[1].calls[1].departure).toBe(project.trains[1].calls[1].departure)

    // The slow train is ready a second sooner, and keeps the quick one waiting for half an hour.
    const trains = [train('1', 'A 10:00, B 10:02'), train('2', 'A 10:03, B 10:33', { track: '2' })]
    const holds = scenario(readProject(railway('A-B', { trains })).project, ['1', 'A', 181])
    expect(holds.uncontrolled.totalDelay).toBeLessThan(holds.firstCome.totalDelay)
    expect(holds.controlled).toEqual(holds.uncontrolled)
  })
})

describe("the warnings of the live loop's solves", () => {
  const late = meeting({ requests: [delay('1', 'A', 2400)] })

  it.each([false, true])('come with their step, whether or not a plan is found: %#', async findNoPlan => {
    solves.findNoPlan = findNoPlan
    const { steps } = await runLive(late, { until: '10:05' })
    expect(solves.starts.length).toBeGreaterThan(0)
    expect(steps.flatMap(step => step.warnings ?? [])).toEqual(everyWarning())
  })

  it('are printed and written with the day, those of the solves that finish it too', async () => {
    const file = { ...late, trains: [...late.trains, train('3', 'C 10:50, B 11:00', { track: '2' })] }
    const [printed, steps] = ['error', 'log'].map(stream => vi.spyOn(console, stream).mockImplementation(() => {}))
    const day = scratch.path('day.json')
    const flags = ['--until', '10:01', '--horizon', '5', '--work-limit', '0.02', '--json', '-o', day]
    await live.parseAsync([scratch.write('late.railslot', file), ...flags], { from: 'user' })
    const ofSteps = steps.mock.calls.flatMap(([line]) => JSON.parse(line).warnings ?? [])
    expect(ofSteps.length).toBeGreaterThan(0)
    expect(ofSteps.length).toBeLessThan(solves.starts.length)
    expect(readJson(day).warnings).toEqual(everyWarning())
    expect(printed.mock.calls.flat().filter(line => line.startsWith('Warning'))).toEqual(
      everyWarning().map(({ message }) => `Warning: ${message}`),
    )
    expect(process.exitCode).toBeUndefined()
  })
})

describe('a delay that cannot happen', () => {
  it('is counted in a study', () => {
    expect(scenario(project, ['1', 'C', 300]).shortcomings).toEqual(['missedDelay'])
  })

  it('is noted in a simulated day', async () => {
    const { steps } = await runLive(meeting({ requests: [delay('1', 'A', 60)] }), { from: '10:05' })
    expect(steps[0].notes).toEqual(['the delay of train 1 at A is not simulated: that departure is in the past'])
  })
})
