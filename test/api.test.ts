import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { wishProject } from './support/cases/extra-train'
import { scratchFolder } from './support/scratch'

const scratch = scratchFolder()
const MEGABYTE = 2 ** 20

it('leaves memory flat over 200 solves in a row', { timeout: 400_000 }, () => {
  const args = ['--expose-gc', 'test/support/many-solves.js', scratch.write('project.json', wishProject()), '200']
  const { early, late } = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
  // One worker that stayed would hold some 10 MB.
  expect(late.rss - early.rss).toBeLessThan(40 * MEGABYTE)
  expect(late.heapUsed - early.heapUsed).toBeLessThan(2 * MEGABYTE)
  expect(late.arrayBuffers - early.arrayBuffers).toBeLessThan(MEGABYTE)
  expect(late.resources).toBe(early.resources)
})
