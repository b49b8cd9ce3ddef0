import { expect, it } from 'vitest'
import { LocalState } from '../../../src-main/engine/portfolio/local-state'

const plan = { cost: 100 }

it.each([
  ['after', [{ plan, bound: 40 }, { bound: Infinity }, { bound: 500 }], 40],
  ['before', [{ bound: 500 }, { plan, bound: 40 }], 40],
])('races on past a bound that contradicts a plan and comes %s it', (_, allNews, bound) => {
  const shared = new LocalState({ deadline: Infinity, work: Infinity })
  allNews.forEach(news => shared.hear(news))
  expect([shared.best, shared.bound, shared.isOver()]).toEqual([plan, bound, false])
})
