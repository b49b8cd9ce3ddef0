import { describe, expect, it } from 'vitest'
import { acceptedFile } from '../../../../src-main/planning/operations/robustness/operating-project'
import { scenarioRunner } from '../../../../src-main/planning/operations/robustness/scenario-runner'
import { sensitivity } from '../../../../src-main/planning/operations/robustness/sensitivity'
import { simulate } from '../../../../src-main/planning/operations/robustness/simulate'
import { reviseInPlace } from '../../../../src-main/planning/solve/revise'
import { HOUR } from '../../../../src-main/railway/calendar/time'
import { readProject } from '../../../../src-main/railway/file/read-project'
import { tracks } from '../../../support/cases/tiny-railway'
import { meeting } from '../../../support/live-run'

const { project } = readProject(meeting())
const doubled = meeting()
for (const section of doubled.sections) section.tracks = tracks(2)
const { project: doubleTrack } = readProject(doubled)
const options = { from: 10 * HOUR, until: 11 * HOUR, share: 0.5, distribution: 'uniform', seed: 1, runs: 12 }
const quick = { workLimit: 0.02, threads: 1 }

describe('simulate', () => {
  it('lets the punctual train go first when the other is 40 minutes late', () => {
    const run = scenarioRunner({ projects: [project], from: 10 * HOUR, effort: { workLimit: 0.02, seed: 1 } })
    const result = run({
      project: 0,
      delays: [{ id: 'd', train: '1', call: 0, station: 'A', departure: 2400, run: 0 }],
    })
    // Train 1 has four times, each 40 min late. Held, train 2 has two that are 37.5 min late.
    expect(result).toEqual({
      primaryDelay: 9600,
      uncontrolled: { totalDelay: 14_100, finalDelays: [2400, 2250], orderChanges: 0, trackChanges: 0 },
      firstCome: { totalDelay: 9600, finalDelays: [2400, 0], orderChanges: 1, trackChanges: 0 },
      shortcomings: [],
      controlled: { totalDelay: 9600, finalDelays: [2400, 0], orderChanges: 1, trackChanges: 0 },
    })
  })

  it('is never worse controlled, and gives the same report on any number of threads', async () => {
    const report = await simulate(doubleTrack, { ...options, ...quick })
    const { uncontrolled, firstCome, controlled, saving } = report
    for (const [run, { totalDelay }] of controlled.runs.entries())
      for (const other of [uncontrolled, firstCome]) expect(totalDelay).toBeLessThanOrEqual(other.runs[run].totalDelay)
    expect([saving.runs, firstCome.fallbacks, report.warnings]).toEqual([12, [], undefined])
    for (const figure of ['totalDelay', 'secondaryDelay'])
      expect(saving[figure]).toBeCloseTo(1 - controlled[figure] / firstCome[figure])
    expect(controlled.totalDelay).toBeLessThan(uncontrolled.totalDelay)
    expect(uncontrolled.totalDelay - uncontrolled.secondaryDelay).toBeCloseTo(report.primaryDelay)
    expect(uncontrolled.lateness.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1)
    expect(await simulate(doubleTrack, { ...options, ...quick, threads: 2 })).toEqual(report)
  })

  it('gives first come, first served without control too, and then quotes no saving', async () => {
    const report = await simulate(project, { ...options, ...quick, control: false })
    expect([report.controlled, report.saving]).toEqual([undefined, undefined])
    expect(report.firstCome).toEqual((await simulate(project, { ...options, ...quick })).firstCome)
    expect(report.firstCome.totalDelay).not.toBe(report.uncontrolled.totalDelay)
  })

  it('sets a revision beside the master on the same draws, and shows what its extra train costs', async () => {
    const departure = { earliest: '10:24', latest: '10:24' }
    const { file, project } = readProject(
      meeting({ requests: [{ type: 'train', id: 'X', from: 'A', to: 'C', speed: 60, departure }] }),
    )
    const revised = readProject(acceptedFile(file, reviseInPlace(project, quick))).project
    const { revision, ...master } = await simulate(project, { ...options, ...quick, control: false }, revised)
    const primaryOf = ({ uncontrolled }) => uncontrolled.runs.map(run => run.totalDelay - run.secondaryDelay)
    expect(primaryOf(revision)).toEqual(primaryOf(master))
    expect([master.trains, revision.trains]).toEqual([2, 3])
    expect(revision.uncontrolled.secondaryDelay).toBeGreaterThan(master.uncontrolled.secondaryDelay)
  })

  it('reports on the finished runs when it is cancelled', async () => {
    const stop = new AbortController()
    const onProgress = ({ done }) => done === 3 && stop.abort()
    const report = await simulate(project, { ...options, ...quick, signal: stop.signal, onProgress })
    expect(report).toMatchObject({ runs: 3, cancelled: true })
    expect(report.controlled.runs).toHaveLength(3)
  })

  it('refuses a period without trains', async () => {
    await expect(simulate(project, { ...options, from: 0, until: HOUR })).rejects.toThrow('no train runs between')
  })
})

describe('sensitivity', () => {
  it('ranks trains and sections by the delay that others inherit', async () => {
    const { runs, trains, sections } = await sensitivity(project, { ...quick, control: 'all' })
    // Train 1 has 2.5 min in hand before it holds train 2 at B, which has 0.5 min. Two times inherit the rest.
    expect(runs.map(run => [run.train, run.section, ...run.uncontrolled])).toEqual([
      ['1', 'A-B', 300, 900],
      ['1', 'B-C', 0, 0],
      ['2', 'B-C', 540, 1140],
      ['2', 'A-B', 0, 0],
    ])
    expect(trains.map(({ id, uncontrolled, mean }) => [id, uncontrolled, mean])).toEqual([
      ['2', 840, 420],
      ['1', 600, 300],
    ])
    expect(sections.map(({ id }) => id)).toEqual(['B-C', 'A-B'])
    for (const { controlled, uncontrolled } of runs)
      controlled.forEach((secondary, index) => expect(secondary).toBeLessThanOrEqual(uncontrolled[index]))
  })

  it('finds that control takes away a secondary delay that a free track can avoid', async () => {
    const { trains } = await sensitivity(doubleTrack, { ...quick, delays: [600] })
    expect(trains[0]).toMatchObject({ id: '2', uncontrolled: 1140, controlled: 0 })
  })

  it('keeps the uncontrolled ranking when it is cancelled during control', async () => {
    const stop = new AbortController()
    const onProgress = ({ stage }) => stage === 'controlled' && stop.abort()
    const report = await sensitivity(project, { ...quick, signal: stop.signal, onProgress })
    expect(report.cancelled).toBe(true)
    expect(report.trains[0]).toMatchObject({ id: '2', uncontrolled: 840, controlled: undefined })
  })
})
