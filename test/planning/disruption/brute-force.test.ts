import { describe, expect, it } from 'vitest'
import { WorkMeter } from '../../../src-main/engine'
import { loadHighs } from '../../../src-main/engine/milp/highs/highs'
import { Random } from '../../../src-main/engine/random'
import { Scope } from '../../../src-main/planning/disruption/decisions/scope'
import { Ledger } from '../../../src-main/planning/disruption/ledger'
import { DecisionSearch } from '../../../src-main/planning/disruption/search/decision-search'
import { MasterProblem } from '../../../src-main/planning/disruption/search/master-problem'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { solveSettings } from '../../../src-main/planning/solve/solve-settings'
import { formatClock, formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { blockade, blockedLine } from '../../support/cases/blocked-line'
import { withTimingRules } from '../../support/cases/timing-rules'
import { maintenance, tracks, train } from '../../support/cases/tiny-railway'
import { cheapestAnswer } from '../../support/oracles/disruption-brute-force'

const CASES = Number(process.env.CASES ?? 24)

/**
 * Three trains on A–B–C–D, with yards, single platforms, stock kinds, a planned turn, delays and policy drawn at random.
 * In every fourth case the planner keeps one running.
 */
function randomBlockade(seed, isTimed, stables, change = file => file) {
  const random = new Random(seed)
  const at = minutes => formatClock(parseTime('10:00') + minutes * 60)
  const run = (id, route, start, fields) => {
    const calls = [...route].map((station, index) => {
      const arrival = start + 11 * index
      const stops = index > 0 && index < route.length - 1 && random.chance(0.85)
      return `${station} ${at(arrival)}${stops ? ` ${at(arrival + 1)}` : ''}`
    })
    return train(id, calls.join(', '), { stock: random.chance(0.85) ? 'EMU' : 'DMU', ...fields })
  }
  const forms = random.chance(0.3) ? 'third' : undefined
  const trains = [
    run('down', 'ABCD', 0, { forms }),
    run('up', 'DCBA', random.below(25), { weight: 1 + random.below(2) }),
    forms
      ? run('third', 'DCB', 36 + random.below(10), {})
      : run('third', random.pick(['ABC', 'CBA', 'BCD']), 14 + random.below(20), {}),
  ]
  const station = () => ({
    tracks: tracks(random.chance(0.4) ? 1 : 2),
    minTurn: random.pick([120, 600]),
    turning: random.chance(0.85),
    yard: random.chance(0.4) ? { places: 1, stock: random.chance(0.5) ? ['EMU'] : [] } : undefined,
  })
  const requests = [
    blockade('B-C', at(random.below(15)), at(30 + random.below(60)), random.chance(0.15) ? { track: '1' } : {}),
  ]
  if (random.chance(0.2)) requests.push(blockade('C-D', at(20), at(50)))
  if (random.chance(0.4))
    requests.push({ type: 'delay', id: 'late', train: 'down', station: 'A', departure: 60 * random.below(15) })
  const weights = { cancel: random.pick([2000, 6000]), shunt: random.pick([200, 3000]) }
  const policy = { transition: random.pick([0, 1800]), maxDelay: random.pick([undefined, undefined, 1500]) }
  if (random.chance(0.15)) policy.existing = 'fixed'
  if (random.chance(0.25) && requests.every(({ type }) => type !== 'delay')) policy.now = at(random.below(14))
  else if (random.chance(0.25)) {
    requests[0] = maintenance('W', 'B-C', 60 * (20 + random.below(60)), requests[0].from)
    policy.cancellations = true
  }
  if (stables) {
    policy.stabling = true
    requests.splice(1, requests[1]?.type === 'blockade' ? 1 : 0)
    weights.shunt = 200
  }
  const pins = seed % 4 === 3 ? [{ train: 'up', station: 'D', runs: true }] : undefined
  const file = blockedLine({ trains, pins, requests, weights, policy, stations: { B: station(), C: station() } })
  return readProject(change(isTimed ? timed(file, seed) : file)).project
}

/** With the buffers, connections and prices of a tiny project, scaled to minutes, and a resolution. */
function timed(file, seed) {
  const { trains, connections } = withTimingRules({ ...file, requests: [] }, seed)
  return {
    ...file,
    trains: trains.map(each => ({ ...each, buffer: 25 * (each.buffer ?? 0) })),
    connections: connections.map(each => ({ ...each, min: 70 * each.min, cost: each.cost && 300 * each.cost })),
    policy: { ...file.policy, resolution: seed % 3 === 0 ? 1 : 60 },
  }
}

async function searched(project) {
  const ledger = new Ledger(new Scope(project))
  const search = new DecisionSearch(ledger.searchTask(solveSettings({ workLimit: 100 })), news => ledger.hear(news))
  if (search.open()) search.run(await loadHighs())
  return ledger.revision()
}

describe('small blockades, against brute force', () => {
  it.each(Array.from({ length: 2 * CASES }, (_, seed) => seed))('case %i has the same optimum, proven', async seed => {
    const project = randomBlockade(seed, seed >= CASES && (seed < 1.5 * CASES || seed % 3 === 1), seed >= 1.5 * CASES)
    const cheapest = cheapestAnswer(project)
    // Brute force places all maintenance, so a plan that leaves it out counts as none.
    const { status, cost, unplaced } = await searched(project)
    expect(['optimal', 'infeasible']).toContain(status)
    expect(status === 'optimal' && unplaced.length === 0 ? cost : Infinity).toBe(cheapest)

    const quick = reviseInPlace(project, { workLimit: 0.5 })
    if (cheapest === Infinity) return
    expect(quick.bound).toBeLessThanOrEqual(cheapest)
    // Without HiGHS, the rules of thumb may find no way round a split that cannot be cancelled.
    expect(quick.cost ?? (seed >= CASES && Infinity)).toBeGreaterThanOrEqual(cheapest)
  })
})

const seeds = count => Array.from({ length: count }, (_, seed) => seed)

it.each(seeds(CASES / 2))('proves a start that no other beats, case %i', async seed => {
  const random = new Random(seed)
  const [duration, wish] = [60 * (20 + random.below(60)), random.chance(0.3) ? '10:15' : undefined]
  const startingIn = (earliest, latest) =>
    randomBlockade(seed, seed % 3 === 1, seed % 4 === 2, file => ({
      ...file,
      policy: { ...file.policy, now: undefined, cancellations: true },
      requests: [
        { ...maintenance('W', 'B-C', duration, earliest), start: { earliest, latest } },
        ...file.requests.slice(1).filter(({ type }) => type === 'delay'),
      ],
    }))
  const free = startingIn('09:50', '10:20')
  free.closures[0].start.wish = wish && parseTime(wish)
  const { status, cost, bound, unplaced, closures } = await searched(free)
  const cheapestAt = start =>
    cheapestAnswer(startingIn(formatTime(start), formatTime(start))) +
    (wish ? free.weights.shift * Math.abs(start - parseTime(wish)) : 0)
  const best = status === 'optimal' && unplaced.length === 0 ? cost : Infinity
  expect(['optimal', 'infeasible']).toContain(status)
  if (best < Infinity) expect(cheapestAt(closures[0].start)).toBe(best)
  const others = [0, 30, random.below(30), random.below(30)].map(minutes => parseTime('09:50') + 60 * minutes)
  for (const start of others) expect(cheapestAt(start)).toBeGreaterThanOrEqual(best < Infinity ? bound : best)
})

it('finds as cheap a decision on its shortlist as among all', async () => {
  const highs = await loadHighs()
  const least = (scope, options) => {
    const master = new MasterProblem(highs, scope, options)
    master.next(new WorkMeter({ deadline: Infinity, work: Infinity }))
    return master.bound
  }
  for (const seed of seeds(2 * CASES)) {
    const open = { ...maintenance('open', 'A-B', 3600, '10:00'), closes: [{ section: 'A-B', track: '1' }] }
    const withOpenWork = file => ({
      ...file,
      policy: { ...file.policy, now: undefined, cancellations: true },
      requests: [...file.requests, open],
    })
    const scope = new Scope(randomBlockade(seed, seed % 3 === 1, seed % 4 === 2, withOpenWork))
    const exact = least(scope)
    expect(least(scope, {})).toBeCloseTo(exact)
    expect(least(scope, { ceiling: exact + 1 })).toBeCloseTo(exact)
    for (const options of [{ margin: 3000 }, { isRelaxed: true }])
      expect(least(scope, options)).toBeLessThanOrEqual(exact + 0.01)
  }
})
