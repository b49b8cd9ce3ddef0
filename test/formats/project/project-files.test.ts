import Ajv from 'ajv/dist/2020'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { projectJsonSchema } from '../../../src-main/formats/project/json-schema'
import { readProjectFile } from '../../../src-main/formats/project/project-files'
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
