import Ajv from 'ajv/dist/2020'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { projectJsonSchema } from '../../../src-main/formats/project/json-schema'
import { readProjectFile, readRevisionFile } from '../../../src-main/formats/project/project-files'
import { PROJECT_VERSION } from '../../../src-main/railway/file/project-file'
import { fromRevisionFile } from '../../../src-main/railway/file/revision-file'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { wishProject } from '../../support/cases/extra-train'
import { EXAMPLE, readJson, scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()

describe('a project opens when it was saved as', () => {
  const project = wishProject({ name: 'Hässleholm–Höör' })
  const text = `\ufeff${JSON.stringify(project)}`
  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(text)],
    ['UTF-16 LE', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text.slice(1), 'utf16le')],
  ])('%s', async (_, bytes) => {
    expect((await readProjectFile(scratch.write('saved.railslot', bytes))).file).toEqual(project)
  })
})

// Never edit these files: each is what a release saved. A new format version adds its own.
describe.each(Array.from({ length: PROJECT_VERSION }, (_, index) => index + 1))('format version %i', version => {
  const saved = name => path.join('test/fixtures/released', `version-${version}${name}`)

  it('still opens, and its revisions still keep every rule at the cost that they state', async () => {
    const { file, project } = await readProjectFile(saved('.railslot'))
    for (const revision of [fromRevisionFile(file.revision), await readRevisionFile(saved('.revision.json'))]) {
      const { faults, cost } = checkTimetable(project, revision)
      expect({ faults, cost: cost.total }).toEqual({ faults: [], cost: revision.cost })
    }
  })
})

describe('the JSON Schema, in an independent validator', () => {
  const validate = new Ajv({ validateFormats: false }).compile(projectJsonSchema())

  it('accepts the example and the small cases', () => {
    const folder = 'test/fixtures/small-cases'
    const cases = fs.readdirSync(folder).filter(name => /^case-\d+\.json$/.test(name))
    for (const file of [EXAMPLE, ...cases.map(name => path.join(folder, name))])
      expect(validate(readJson(file))).toBe(true)
  })

  it('refuses a bad time', () => {
    expect(validate(wishProject({ policy: { now: 'noon' } }))).toBe(false)
    expect(validate.errors[0].instancePath).toBe('/policy/now')
  })
})
