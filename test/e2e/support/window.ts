import { describe } from 'vitest'
import { findElectron } from '../../../scripts/find-electron.js'
import { skippedSuite } from '../../support/skipped-suite'

export { launchApp } from './launch.js'

/** A suite in the real window. Where none can open it is skipped, and its title says why. In CI a skip fails. */
export function describeInWindow(title, suite) {
  const { obstacle } = findElectron()
  if (obstacle) skippedSuite(title, obstacle)
  else describe(title, suite)
}
