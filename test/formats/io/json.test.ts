import fc from 'fast-check'
import { expect, it } from 'vitest'
import { formatJson, MAX_JSON_DEPTH, parseJson } from '../../../src-main/formats/io/json'
import { InputError } from '../../../src-main/railway/input-error'

it('reads back whatever it writes', async () => {
  await fc.assert(
    fc.asyncProperty(fc.json({ maxDepth: 6, stringUnit: 'binary' }), async text => {
      expect(JSON.stringify(await parseJson(formatJson(JSON.parse(text))))).toBe(JSON.stringify(JSON.parse(text)))
    }),
    { seed: 1, numRuns: 300 },
  )
})

it('writes each innermost object on one line, and leaves out what is undefined', () => {
  expect(formatJson({ gone: undefined, calls: [{ station: 'A', track: undefined }, { station: 'B' }] })).toBe(
    '{\n  "calls": [\n    {"station":"A"},\n    {"station":"B"}\n  ]\n}',
  )
})

it('refuses damaged JSON with a line and a column, and never fails otherwise', async () => {
  const damage = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.string({ maxLength: 2 }))
  await fc.assert(
    fc.asyncProperty(damage, async ([text, place, junk]) => {
      const at = place % text.length
      await parseJson(text.slice(0, at) + junk + text.slice(at + 1)).catch(error => {
        expect(error).toBeInstanceOf(InputError)
        expect(error.message).toMatch(/^(line \d+, column \d+: is not valid JSON|is empty)/)
      })
    }),
    { seed: 2, numRuns: 500 },
  )
})

it('says when a file was cut short', async () => {
  await expect(parseJson('{\r\n"trains": [1, 2')).rejects.toThrow(
    'line 2, column 16: is not valid JSON (the file ends too soon)',
  )
})

it('refuses nesting past the limit, but not brackets in text', async () => {
  const nested = depth => '['.repeat(depth) + ']'.repeat(depth)
  await expect(parseJson(nested(MAX_JSON_DEPTH))).resolves.toHaveLength(1)
  await expect(parseJson(nested(1e6))).rejects.toThrow('column 65: is nested deeper than the limit of 64 levels')
  await expect(parseJson(`"\\"${nested(100)}"`)).resolves.toHaveLength(201)
})
