import { describe, expect, it } from 'vitest'
import { lost } from './facts/json-facts.js'
import { compileProgram, manifestFacts, programFacts } from './facts/package-facts.js'
import { CHECKOUT, RELEASES } from './releases'

describe.each(RELEASES)('a program written against $name', ({ folder, record: { package: recorded } }) => {
  it('finds the entry points of the package', () => {
    expect(lost(recorded.manifest, manifestFacts(CHECKOUT))).toEqual([])
  })

  it('compiles, and finds every export with every field of its type', () => {
    const { errors, types } = compileProgram(CHECKOUT, folder, recorded.names)
    expect({ errors, lost: lost(recorded.types, types) }).toEqual({ errors: [], lost: [] })
  })

  it('runs, and prints the same', async () => {
    expect(lost(recorded.program, await programFacts(CHECKOUT, folder))).toEqual([])
  })
})
