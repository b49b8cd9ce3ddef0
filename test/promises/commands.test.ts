import { describe, expect, it } from 'vitest'
import { helpFacts, invocationFacts } from './facts/command-facts.js'
import { lost } from './facts/json-facts.js'
import { CHECKOUT, RELEASES } from './releases'

const recorded = RELEASES.flatMap(({ record }) => record.invocations)

describe.each(RELEASES)('a script written for $name', ({ folder, record: { help, invocations } }) => {
  it.concurrent.each(Object.keys(help))('finds the arguments, flags, choices and defaults of %s', async command => {
    expect(lost(help[command], await helpFacts(CHECKOUT, command))).toEqual([])
  })

  for (const invocation of invocations) {
    // Windows cannot send Ctrl-C to one process.
    const cannotRun = process.platform === 'win32' && invocation.mishap?.includes('Ctrl-C')
    it.concurrent.skipIf(cannotRun)(`gets the same from ${invocation.run}`, async () => {
      const { facts, stderr } = await invocationFacts(CHECKOUT, folder, invocation)
      expect(lost(invocation.facts, facts), `${lost(facts, invocation.facts).join('\n')}\n${stderr}`).toEqual([])
    })
  }

  it('finds every flag, choice and exit status in some record', () => {
    const unused = Object.entries(help).flatMap(([command, facts]) => {
      const runs = recorded.filter(({ run }) => run.startsWith(command)).map(({ run }) => `${run} `)
      const uses = facts.flatMap(fact => /^(--\S+)(?: takes| may be( \S+))/.exec(fact)?.slice(1).join('') ?? [])
      const isUsed = use => runs.some(run => run.replace(' -o ', ' --output ').includes(` ${use} `))
      return uses.filter(use => use !== '--help' && !isUsed(use)).map(use => `${command} ${use}`)
    })
    expect(unused).toEqual([])
    expect(new Set(recorded.map(({ facts }) => facts[0]))).toEqual(new Set([0, 1, 2, 70, 130].map(n => `exit ${n}`)))
  })
})
