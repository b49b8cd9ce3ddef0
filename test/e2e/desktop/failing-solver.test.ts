import path from 'node:path'
import { expect, it } from 'vitest'
import { wishProject } from '../../support/cases/extra-train'
import { deskSession } from '../support/desk-session'
import { button, solve } from '../support/desk.js'
import { describeInWindow } from '../support/window'

/** Runs in the main process. A job's worker hands its arguments and its environment on to its solvers. */
function sabotageWorkers(_, [script, harm]) {
  const threads = process.getBuiltinModule('node:worker_threads')
  globalThis.PlainWorker ??= threads.Worker
  threads.Worker = class extends globalThis.PlainWorker {
    constructor(file, options) {
      super(file, harm ? { ...options, execArgv: ['--require', script], env: { SABOTAGE: harm } } : options)
    }
  }
  process.getBuiltinModule('node:module').syncBuiltinESMExports()
}

describeInWindow('a solver that goes wrong', () => {
  const desk = deskSession()

  const warnings = () => desk.page.getByRole('alert', { name: 'Warnings about this revision' })

  async function prepare(harm) {
    await desk.app.electron.evaluate(sabotageWorkers, [path.resolve('test/support/sabotage.cjs'), harm])
    await desk.open(wishProject())
  }

  it('keeps its best plan when it fills its memory', async () => {
    await prepare('fill the memory')
    expect(await solve(desk.page)).toMatch(/^Valid, not proven optimal/)
    expect(await warnings().innerText()).toMatch(
      /^Warning: A solver failed .*memory limit.*\nThe plan shown keeps every rule/,
    )
  })

  it('calls no plan optimal that it has overpriced, and warns until the next solve', async () => {
    await prepare('overprice the plan')
    expect(await solve(desk.page)).toMatch(/^Valid, not proven optimal/)
    expect(await warnings().innerText()).toContain('The solver priced a plan at')
    await desk.app.electron.evaluate(sabotageWorkers, [])
    expect(await solve(desk.page)).toMatch(/^Optimal/)
    expect(await warnings().count()).toBe(0)
  })

  it('shows no plan that the rules reject', async () => {
    await prepare('break the rules')
    expect(await solve(desk.page)).toMatch(/^No plan/)
    expect(await warnings().innerText()).toContain('A plan was set aside')
    expect(await button(desk.page, 'Accept').isDisabled()).toBe(true)
  })

  it('says that it failed, and the next solve is sound', async () => {
    await prepare('crash at once')
    await button(desk.page, 'Solve').click()
    await desk.page.getByRole('alert').getByText('The solve failed').waitFor()
    await desk.app.electron.evaluate(sabotageWorkers, [])
    expect(await solve(desk.page)).toMatch(/^Optimal/)
  })
})
