import { describe, it } from 'vitest'
import { findElectron } from '../../../scripts/find-electron.js'

export { launchApp } from './launch.js'

/** A suite in the real window. Where none can open it is skipped, and says why, unless windows are required. */
export function describeInWindow(title, suite) {
  const { obstacle } = findElectron()
  if (!obstacle) return describe(title, suite)
  if (process.env.RAILSLOT_NO_SKIPS) {
    return it(title, () => {
      throw new Error(`No window can open: ${obstacle}.`)
    })
  }
  describe.skip(`${title} (skipped: ${obstacle})`, suite)
}
