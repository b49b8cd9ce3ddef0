import fs from 'node:fs'
import path from 'node:path'
import { describe } from 'vitest'
import { skippedSuite } from './skipped-suite'

const folder = path.resolve(process.env.RAILSLOT_DATA ?? '../shared/data')

export const hasSharedData = fs.existsSync(folder)
export const sharedPath = (...parts) => path.join(folder, ...parts)
export const readSharedJson = (...parts) => JSON.parse(fs.readFileSync(sharedPath(...parts), 'utf8'))

/** A suite on other people's data, which is not in the repository. Its title says why when it is skipped. */
export function describeWithSharedData(title, suite) {
  if (hasSharedData) describe(title, suite)
  else skippedSuite(title, `there is no data folder at ${folder}`)
}
