import { expect, it } from 'vitest'
import { jsonFacts, lost } from './facts/json-facts.js'

const before = { cost: { total: 5 }, calls: [{ arrival: '10:00' }] }
const lostIn = after => lost(jsonFacts(before, ['cost']), jsonFacts({ ...before, ...after }, ['cost']))

it('lets fields be added, and values change that are not pinned', () => {
  expect(lostIn({ warnings: [], cost: { total: 5, buffer: 0 }, calls: [{ arrival: '11:00', day: 1 }] })).toEqual([])
})

it.each([
  [{ calls: [{ arrives: '10:00' }] }, 'calls[].arrival: time'],
  [{ calls: [{ arrival: 36_000 }] }, 'calls[].arrival: time'],
  [{ cost: { total: 6 } }, 'cost.total = 5'],
])('finds what %j takes away', (after, fact) => {
  expect(lostIn(after)).toEqual([fact])
})
