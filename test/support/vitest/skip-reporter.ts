/** Names what was skipped, since a suite's title says why. With RAILSLOT_NO_SKIPS, as in CI, a skip fails the run. */
export function skipReporter() {
  return {
    onTestRunEnd(modules) {
      const skipped = modules.flatMap(module => [...module.children.allTests('skipped')])
      const titles = new Set(skipped.map(test => /^.*\(skipped: .*?\)(?= > )/.exec(test.fullName)?.[0]).filter(Boolean))
      titles.forEach(title => console.log(`↓ ${title}`))
      if (skipped.length > 0 && process.env.RAILSLOT_NO_SKIPS) {
        console.error(`No test may be skipped here, but these were:\n${skipped.map(test => test.fullName).join('\n')}`)
        process.exitCode = 1
      }
    },
  }
}
