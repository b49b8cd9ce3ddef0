import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { StoppingRule, untilSettled } from '../../../src-main/planning/stopping/stopping-rule'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { wishProject } from '../../support/cases/extra-train'
import { maintenance } from '../../support/cases/tiny-railway'
import { EXAMPLE, readJson } from '../../support/scratch'

/** The first whole second, up to 30, at which the rule stops a solve that goes as `progressAt` says. */
function stopOf(progressAt) {
  const rule = new StoppingRule()
  for (let seconds = 1; seconds <= 30; seconds++)
    if (rule.hasSettled({ seconds, unplaced: 0, ...progressAt(seconds) })) return seconds
}

describe('the stopping rule', () => {
  it.each([
    ['waits three seconds after an early plan', () => ({ cost: 1000, bound: 900 }), 4],
    ['gives a late plan as long again', at => ({ cost: at < 7 ? 2000 : 1000, bound: 950 }), 14],
    ['waits for the bound', at => ({ cost: 1000, bound: at < 20 ? 899 : 900 }), 20],
    ['waits for a first plan', at => ({ cost: at < 5 ? undefined : 1000, bound: 990 }), 10],
    ['takes no notice of crumbs', at => ({ cost: 100_000 - at, bound: 99_000 }), 4],
    ['lets small gains add up', at => ({ cost: 100_000 - 60 * at, bound: 95_000 }), undefined],
    ['goes on without a bound', () => ({ cost: 1000, bound: 0 }), undefined],
    ['goes on while a request is left out', () => ({ cost: 1000, bound: 990, unplaced: 1 }), undefined],
    [
      'counts placing a request as a gain, though it costs more',
      at => (at < 6 ? { cost: 500, bound: 500, unplaced: 1 } : { cost: 1000, bound: 990 }),
      12,
    ],
  ])('%s', (_name, progressAt, stop) => expect(stopOf(progressAt)).toBe(stop))
})

describe('a solve until settled', () => {
  const requests = ['TÖ-HÖ', 'E-DAT', 'HJP-ÅKN'].map(section => maintenance(section, section, 3600, '17:00', '20:00'))
  const plain = { ...readJson(EXAMPLE), requests }
  const day = '2025-10-07'
  const kinds = {
    plain,
    disrupted: { ...plain, policy: { cancellations: true } },
    dated: {
      ...plain,
      version: 2,
      date: undefined,
      period: { from: day, until: day },
      requests: requests.map(request => ({ ...request, days: [day] })),
    },
  }

  it.each(Object.keys(kinds))('ends a %s solve with a valid plan, and does not call it optimal', async kind => {
    const { project } = readProject(kinds[kind])
    // The rule is shown a clock that leaps and a bound that is near. The solve is real, and would take an hour.
    let seconds = 3
    const hurried = ({ onProgress, ...options }) =>
      revise(project, {
        ...options,
        onProgress: progress => onProgress({ ...progress, seconds: (seconds *= 2), bound: progress.cost ?? 0 }),
      })
    const { revision, hasSettled } = await untilSettled(hurried, { timeLimit: 3600, threads: 1 })
    expect({ hasSettled, status: revision.status }).toEqual({ hasSettled: true, status: 'feasible' })
    expect(checkTimetable(project, revision)).toMatchObject({ faults: [], cost: { total: revision.cost } })
  })

  it('takes neither a proof nor Cancel for settling', async () => {
    const { project } = readProject(wishProject())
    const solve = options => revise(project, options)
    expect(await untilSettled(solve, { threads: 1 })).toMatchObject({
      hasSettled: false,
      revision: { status: 'optimal' },
    })
    expect(await untilSettled(solve, { threads: 1, signal: AbortSignal.abort() })).toMatchObject({ hasSettled: false })
  })
})
