import { expect, it } from 'vitest'
import { LocalRace } from '../../../src-main/engine/portfolio/local-state'

const plan = { cost: 100 }

it.each([
  ['after', [{ plan, bound: 40 }, { bound: Infinity }, { bound: 500 }], 40],
  ['before', [{ bound: 500 }, { plan, bound: 40 }], 40],
])('races on past a bound that contradicts a plan and comes %s it', (_, allNews, bound) => {
  const race = new LocalRace({ deadline: Infinity, work: Infinity })
  allNews.forEach(news => race.hear(news))
  expect([race.best, race.bound, race.isOver()]).toEqual([plan, bound, false])
})
