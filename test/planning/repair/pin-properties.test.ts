// Rulings, pinned closures and pins at a later call, on tiny random projects. RAILSLOT_SEEDS=0-3000 tries more of them.
import { describe, expect, it } from 'vitest'
import { Random } from '../../../src-main/engine/random'
import { editsBetween } from '../../../src-main/planning/repair/edits'
import { repairNearby } from '../../../src-main/planning/repair/repair-nearby'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { hasPlan } from '../../../src-main/railway/model/revision'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { randomProject } from '../../support/cases/random-project'
import { leastScore, UNPLACED } from '../../support/oracles/timetable-brute-force'

const [first, until] = (process.env.RAILSLOT_SEEDS ?? '0-20').split('-').map(Number)
const SEEDS = Array.from({ length: until - first }, (_, index) => first + index)
const CANCEL = 50
const projectOf = file => readProject(JSON.parse(JSON.stringify(file))).project
const scoreOf = revision => (hasPlan(revision) ? revision.cost + UNPLACED * revision.unplaced.length : Infinity)

/** Each gives the pinned file, and what brute force is to search: a file, a price on top, and a further rule. */
const KINDS = {
  cancelled(file, random) {
    if (file.trains.length < 2) return undefined
    const { id, calls } = random.pick(file.trains)
    const legs = 1 + calls.slice(1, -1).filter(call => call.stop).length
    const requests = file.requests.filter(request => request.train !== id)
    return {
      pinned: { ...file, pins: [{ train: id, station: calls[0].station, runs: false }] },
      plain: { ...file, requests, trains: file.trains.filter(train => train.id !== id) },
      price: CANCEL * legs,
    }
  },
  first(file, random) {
    const [one, other] = projectOf(file).trains.toSorted(() => random.below(3) - 1)
    const shared =
      other && one.calls.find(({ run }) => run && other.calls.some(call => call.run?.section === run.section))
    const comesOnce = train => new Set(train.calls.map(call => call.station)).size === train.calls.length
    if (!shared || ![one, other].every(comesOnce)) return undefined
    const isEntry = (event, { id }) => event.owner.id === id && event.place?.id === shared.run.section
    const isWrongWayRound = (a, b) => isEntry(a, one) && isEntry(b, other) && a.begin >= b.begin
    return {
      pinned: { ...file, pins: [{ train: one.id, station: shared.station, before: other.id }] },
      plain: file,
      forbids: (event, placed) => placed.some(each => isWrongWayRound(event, each) || isWrongWayRound(each, event)),
    }
  },
  closure(file, random) {
    const [from, duration] = [2 + random.below(14), 1 + random.below(6)]
    const works = { type: 'maintenance', id: 'W', closes: [{ section: random.pick(file.sections).id }] }
    const [start, wish] = [from, 6].map(formatTime)
    const asked = { duration: 3, start: { earliest: formatTime(4), latest: formatTime(8), wish } }
    const having = request => ({ ...file, requests: [...file.requests.slice(0, 1), { ...works, ...request }] })
    return {
      before: having(asked),
      pinned: having({ ...asked, pin: { from: start, until: formatTime(from + duration) } }),
      plain: having({ duration, start: { earliest: start, latest: start, wish } }),
    }
  },
  'second call'(file, random) {
    const [{ calls, ...train }] = file.trains
    const [start, turn] = calls
    const [arrival, departure] = [1, 3].map(later => formatTime(parseTime(turn.arrival) + later))
    const end = parseTime(departure) + 3
    const back = [
      start,
      { station: turn.station, arrival, departure },
      { station: start.station, arrival: formatTime(end) },
    ]
    const before = { ...file, trains: [{ ...train, calls: back }, ...file.trains.slice(1, 2)], requests: [] }
    const pin = { train: train.id, station: start.station, visit: 2, arrival: formatTime(end - 1 + random.below(5)) }
    const pinned = { ...before, pins: [pin] }
    return { before, pinned, plain: pinned }
  },
}

describe.each(Object.keys(KINDS))('a pin of the kind "%s"', { timeout: 3_600_000 }, kind => {
  it('has the optimum that brute force finds, and its repair is valid and no cheaper', () => {
    let [exhaustive, repaired] = [0, 0]
    for (const seed of SEEDS) {
      const drawn = randomProject(seed)
      const file = {
        ...drawn,
        policy: { ...drawn.policy, now: undefined },
        weights: { ...drawn.weights, cancel: CANCEL },
      }
      const made = KINDS[kind](file, new Random(seed + 7919))
      if (!made) continue
      const { before = file, pinned, plain, price = 0, forbids } = made
      const project = projectOf(pinned)
      const revision = reviseInPlace(project, { workLimit: 1, seed })
      const score = scoreOf(revision)
      if (hasPlan(revision)) expect(checkTimetable(project, revision).faults, `seed ${seed}`).toEqual([])
      const horizon = Math.max(28, ...revision.trains.map(({ calls }) => (calls.at(-1).arrival ?? 0) + 3))
      const limits = { horizon, ceiling: score - price + 0.01, mostSteps: 1e5, forbids }
      const { least, isExhaustive } = leastScore(projectOf(plain), limits)
      expect(least + price, `seed ${seed}`).toBeGreaterThanOrEqual(revision.status === 'feasible' ? 0 : score)
      if (isExhaustive && revision.status !== 'feasible') {
        expect(least + price, `seed ${seed}`).toBe(score)
        exhaustive++
      }

      const former = reviseInPlace(projectOf(before), { workLimit: 1, seed })
      const nearby =
        hasPlan(former) && repairNearby(project, former, editsBetween(projectOf(before), project), { seed })
      if (!nearby) continue
      const { faults, cost } = checkTimetable(project, nearby.timetable)
      expect({ seed, faults, cost: cost.total }).toEqual({ seed, faults: [], cost: nearby.cost })
      if (revision.status === 'optimal')
        expect(nearby.cost + UNPLACED * nearby.timetable.unplaced.length, `seed ${seed}`).toBeGreaterThanOrEqual(score)
      repaired++
    }
    expect(Math.min(exhaustive, repaired)).toBeGreaterThan(SEEDS.length / 5)
  })
})
