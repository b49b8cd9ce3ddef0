export interface SolverWarning {
  kind: 'solver'
  message: string
}

/**
 * Every failure of a solver is made into a warning here. Where `RAILSLOT_SOLVER_LOG` names a file it is also noted
 * there, from whichever process or thread, which is how tests catch those that they did not provoke.
 */
export function solverWarning(message: string): SolverWarning {
  const log = process.env.RAILSLOT_SOLVER_LOG
  // Importing it would add to the start of every worker.
  if (log) process.getBuiltinModule('node:fs').appendFileSync(log, `${JSON.stringify(message)}\n`)
  return { kind: 'solver', message }
}
