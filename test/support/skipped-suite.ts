import { describe, it } from 'vitest'

/** Stands in for a suite that cannot run, without evaluating it. The run ends by printing this title. */
export function skippedSuite(title, reason) {
  describe(`${title} (skipped: ${reason})`, () => void it.skip('all its tests', () => {}))
}
