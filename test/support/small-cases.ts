import fs from 'node:fs'

const folder = new URL('../fixtures/small-cases/', import.meta.url)
const read = name => JSON.parse(fs.readFileSync(new URL(name, folder), 'utf8'))
const readIfThere = name => (fs.existsSync(new URL(name, folder)) ? read(name) : undefined)

/** Tiny projects as parsed JSON, each with a proven optimal revision, but for case-03, which cannot place both requests. */
export const smallCases = fs
  .readdirSync(folder)
  .filter(name => /^case-\d+\.json$/.test(name))
  .map(name => name.replace('.json', ''))
  .map(name => ({ name, project: read(`${name}.json`), optimal: readIfThere(`${name}.optimal.json`) }))
