// Runs before every test file: a solver warning fails the test that did not provoke it.
import { afterAll, afterEach, expect } from 'vitest'
import { scratchFolder } from '../scratch'
import { takeSolverWarnings } from '../solver-log'

process.env.RAILSLOT_SOLVER_LOG = scratchFolder().write('solver.log', '')

const expectNone = () => expect(takeSolverWarnings(), 'solver warnings that no test provoked').toEqual([])
afterEach(expectNone)
afterAll(expectNone)
