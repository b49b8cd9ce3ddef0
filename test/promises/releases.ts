// The records of `recording/record.js`. Never edit one: it is what a release did and saved.
import fs from 'node:fs'
import path from 'node:path'
import { readJson } from '../support/scratch'

export const CHECKOUT = path.resolve('.')

const RELEASED = path.resolve('test/fixtures/released')

export const RELEASES = fs.readdirSync(RELEASED).map(name => {
  const folder = path.join(RELEASED, name)
  return { name, folder, record: readJson(path.join(folder, 'record.json')) }
})
