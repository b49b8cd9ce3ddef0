import fs from 'node:fs'

/** The solver warnings since the last call, from any thread or process. A test that provokes one must take it. */
export function takeSolverWarnings() {
  const log = process.env.RAILSLOT_SOLVER_LOG
  const lines = fs.readFileSync(log, 'utf8').split('\n').filter(Boolean)
  if (lines.length > 0) fs.truncateSync(log)
  return lines.map(line => JSON.parse(line))
}
