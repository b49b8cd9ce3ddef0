// Reversals, windows at stops and ties between equal paths.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { timesOf } from '../../support/cases/double-line'
import { optimumOf } from '../../support/optimum'

/** With its one request changed. */
function fault(name, request = {}) {
  const file = JSON.parse(
    readFileSync(new URL(`../../fixtures/faults/driving/${name}.railslot`, import.meta.url), 'utf8'),
  )
  return JSON.parse(JSON.stringify({ ...file, requests: [{ ...file.requests[0], ...request }] }))
}
const pathOf = (file, id = 'X') => timesOf(optimumOf(file).revision, id)

describe('an extra train that reverses', () => {
  it("stands for the station's minTurn", () => {
    expect(pathOf(fault('reversal'))).toBe('A 10:00, B 10:10, C 10:20 10:25, B 10:35, A 10:45')
    expect(pathOf(fault('reversal', { stops: ['C'] }))).toContain('C 10:20 10:25')
  })

  it('stands as long as it says, in either form', () => {
    expect(pathOf(fault('reversal', { stops: [{ station: 'C', dwell: 120 }] }))).toContain('C 10:20 10:22')
    const calls = minDwell => [{ station: 'B', minRun: 600 }, { station: 'C', minRun: 600, minDwell }, { station: 'B' }]
    expect(pathOf(fault('reversal', { calls: calls(undefined) }))).toBe('B 10:00, C 10:10 10:15, B 10:25')
    expect(pathOf(fault('reversal', { calls: calls(0) }))).toBe('B 10:00, C 10:10, B 10:20')
  })
})

describe('a window at a stop', () => {
  const stopping = (window, fields = {}) =>
    fault('window-at-a-stop', { stops: [{ station: 'C', dwell: 300, ...window }], ...fields })

  it('is kept', () => {
    expect(pathOf(fault('window-at-a-stop'))).toContain('C 10:40 10:45')
  })

  it('may be the only time that a train has, and repeats with it', () => {
    const file = stopping(
      { departure: { wish: '11:00' } },
      { departure: undefined, repeat: { every: 3600, until: '12:00' } },
    )
    expect([pathOf(file), pathOf(file, 'X#2')]).toEqual([
      expect.stringContaining('C 10:55 11:00'),
      expect.stringContaining('C 11:55 12:00'),
    ])
    expect(pathOf(stopping({ arrival: { latest: '11:00' } }, { departure: undefined }))).toContain('C 11:00 11:05')
  })

  it('explains a refusal, and is widened by the remedy', async () => {
    const { project } = readProject(stopping({ arrival: { latest: '09:05' } }))
    const [{ reason }] = (await revise(project, { threads: 1, workLimit: 1 })).unplaced
    expect(reason).toMatch(
      /At the soonest it reaches C at 09:1.*after the latest time, 09:05\. Allow it to run 1\d min later/,
    )
  })

  it('is refused as a plain time, or where the train has no such event', () => {
    const calls = arrival => [{ station: 'A', minRun: 60, arrival }, { station: 'B' }]
    const plain = fault('window-at-a-stop', { calls: calls('10:00') })
    expect(() => readProject({ ...plain, pins: [{ train: 'X', station: 'A' }] })).toThrow('must be a window')
    expect(() => readProject(fault('window-at-a-stop', { calls: calls({ wish: '10:00' }) }))).toThrow('starts at A')
  })
})

describe('of equally cheap paths', () => {
  it('a train with no wish takes the earliest', () => {
    expect(pathOf(fault('no-wish'))).toMatch(/^C 06:01,/)
    const arriving = { departure: undefined, arrival: { earliest: '13:00', latest: '23:00' } }
    expect(pathOf(fault('no-wish', arriving))).toMatch(/A 13:00$/)
  })

  it('on worker threads too', async () => {
    expect(timesOf(await revise(readProject(fault('no-wish')).project, { threads: 2, timeLimit: 20 }), 'X')).toMatch(
      /^C 06:01,/,
    )
  })
})
