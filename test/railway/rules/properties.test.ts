import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { InputError } from '../../../src-main/railway/input-error'
import { eventsOf, masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { withoutUnchanged, withUnchanged } from '../../../src-main/railway/revision/changed-trains'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { disturbed, randomDisturbance, randomRailway } from '../../support/cases/random-railway'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { smallCases } from '../../support/small-cases'

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 1, numRuns })
const pairsOf = items => items.flatMap((a, index) => items.slice(index + 1).map(b => [a, b]))

/** Rules 1 to 4 as they are worded, on every pair of events. */
function conflictsByDefinition(project, timetable, tolerant) {
  return pairsOf(eventsOf(project, timetable)).flatMap(([a, b]) => {
    if (a.train === b.train || a.place !== b.place) return []
    const place = project.stations.get(a.place) ?? project.sections.get(a.place)
    const rules = []
    const sharedTrack = a.master.track === b.master.track
    if (a.track === b.track && place.headway !== undefined && a.direction === b.direction)
      rules.push(['headway', place.headway, (x, y) => [y.begin - x.begin, y.end - x.end], sharedTrack])
    else if (a.track === b.track) rules.push(['clearance', place.clearance, (x, y) => [y.begin - x.end], sharedTrack])
    if (place.simultaneousArrivals === false && a.call > 0 && b.call > 0)
      rules.push(['arrivals', place.clearance, (x, y) => [y.begin - x.begin], true])

    return rules.flatMap(([rule, gap, gaps, appliedInMaster]) => {
      const keeps = (x, y) => gaps(x, y).every(each => each >= gap)
      const eased = tolerant && appliedInMaster && !keeps(a.master, b.master) && !keeps(b.master, a.master)
      const mayFollow = (x, y) =>
        eased && x.master.begin <= y.master.begin
          ? gaps(x, y).every((each, index) => each >= Math.min(gap, gaps(x.master, y.master)[index]))
          : keeps(x, y)
      return mayFollow(a, b) || mayFollow(b, a) ? [] : [`${rule} ${a.place} ${[a.train, b.train].sort()}`]
    })
  })
}

const named = faults => faults.map(({ rule, place, trains }) => `${rule} ${place.id} ${trains.toSorted()}`).sort()

describe('on random railways', () => {
  const forAll = (runs, check) =>
    holds(runs, randomRailway, randomDisturbance, (file, disturbance) => {
      const { project } = readProject({ ...file, weights: { reorder: 1 } })
      const master = masterTimetable(project)
      check({ file, project, master, timetable: disturbed(master, disturbance) })
    })

  it('the master passes at no cost, conflicts and all', () => {
    forAll(150, ({ project, master }) => {
      expect(checkTimetable(project, master)).toMatchObject({ faults: [], cost: { total: 0 } })
      expect(named(masterConflicts(project))).toEqual(conflictsByDefinition(project, master, false).sort())
    })
  })

  it('the sweep finds the conflicts that a look at every pair finds', () => {
    forAll(400, ({ project, timetable }) => {
      const { faults } = checkTimetable(project, timetable)
      expect(named(faults)).toEqual(conflictsByDefinition(project, timetable, true).sort())
    })
  })

  it('the cost is the sum over every time, event and pair', () => {
    forAll(150, ({ project, timetable }) => {
      const events = eventsOf(project, timetable)
      const runs = events.filter(event => event.kind === 'section')
      const swaps = pairsOf(runs).filter(
        ([a, b]) =>
          a.place === b.place &&
          a.track === b.track &&
          a.master.track === b.master.track &&
          (a.begin - b.begin) * (a.master.begin - b.master.begin) < 0,
      )
      const deviation = runs.reduce((sum, { begin, end, master }) => sum + begin - master.begin + end - master.end, 0)
      const trackChanges = events.filter(({ track, master }) => track !== master.track).length
      expect(checkTimetable(project, timetable).cost.total).toBe(deviation + 300 * trackChanges + swaps.length)
      expect(changesOf(project, timetable).totals.deviation).toBe(deviation)
    })
  })

  it('a timetable survives its file, leaving out its unchanged trains, and being accepted', () => {
    forAll(100, ({ file, project, master, timetable }) => {
      const saved = JSON.parse(JSON.stringify(toRevisionFile({ ...timetable, status: 'feasible' })))
      expect(readRevision(saved).trains).toEqual(timetable.trains)
      expect(withUnchanged(master, withoutUnchanged(master, timetable))).toEqual(timetable)

      const accepted = readProject(acceptRevision(file, timetable)).project
      const minimums = ({ trains }) => trains.map(({ calls }) => calls.map(call => [call.minDwell, call.run?.minimum]))
      expect(masterTimetable(accepted).trains).toEqual(timetable.trains)
      expect(minimums(accepted)).toEqual(minimums(project))
    })
  })
})

describe('a damaged file', () => {
  const pathsIn = value =>
    typeof value === 'object'
      ? Object.keys(value).flatMap(key => [[key], ...pathsIn(value[key]).map(path => [key, ...path])])
      : []
  const oddValue = fc.oneof(
    fc.constantFrom(
      undefined,
      null,
      '',
      '__proto__',
      'A',
      'B',
      'Q',
      '1',
      '2',
      '00:00',
      '9999:59:59',
      0,
      1,
      -1,
      1e9,
      1e-300,
      1e300,
    ),
    fc.jsonValue({ maxDepth: 1 }),
  )
  const damaged = original => {
    const damage = fc.tuple(fc.constantFrom(...pathsIn(original)), oddValue)
    return fc.array(damage, { minLength: 1, maxLength: 2 }).map(damages => {
      const json = structuredClone(original)
      for (const [path, value] of damages) {
        const owner = path.slice(0, -1).reduce((each, key) => each?.[key], json)
        if (owner && typeof owner === 'object') owner[path.at(-1)] = value
      }
      return JSON.parse(JSON.stringify(json))
    })
  }
  const unlessRefused = read => {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      expect(error.message).toMatch(/^\S.*: \S/)
      expect(error.message).not.toMatch(/undefined|NaN|Infinity|\[object/)
    }
  }

  it('is refused in words, or is a project that the rules can judge', () => {
    const repeat = { every: 1800, until: '11:00' }
    const original = railway('A-B B-C B-Q Q-C', {
      trains: [train('1', 'A 10:00, B 10:10 10:12, C 10:22', { repeat, forms: '2' }), train('2', 'C 10:30, B 10:40')],
      closures: [{ id: 'K', closes: [{ station: 'B', track: '2' }], start: '08:00', end: '09:00' }],
      policy: { diversions: true, maxPathing: 60, now: '09:00' },
      requests: [
        maintenance('W', 'B-C', 3600, '10:00'),
        {
          type: 'train',
          id: 'X',
          from: 'A',
          to: 'C',
          via: ['B'],
          stops: ['B'],
          like: '1',
          departure: { wish: '10:00' },
        },
        { type: 'train', id: 'Y', from: 'C', to: 'A', speed: 80, arrival: { latest: '10:00' }, repeat },
      ],
    })
    holds(2000, damaged(original), json => {
      const project = unlessRefused(() => readProject(json).project)
      if (!project) return
      const { faults } = checkTimetable(project, masterTimetable(project))
      expect(faults.filter(({ rule }) => rule !== 'form')).toEqual([])
      const runs = project.extraTrains.flatMap(({ calls }) => calls.slice(0, -1))
      expect(runs.filter(({ run }) => !Number.isSafeInteger(run.minimum))).toEqual([])
    })
  })

  it('is refused in words, or is a revision that the rules can judge', () => {
    const { project } = readProject(smallCases[0].project)
    holds(600, damaged(smallCases[0].optimal), json => {
      const revision = unlessRefused(() => readRevision(json))
      if (revision) expect(checkTimetable(project, revision).cost.total).toBeGreaterThanOrEqual(0)
    })
  })
})

it('a time is read as it is written', () => {
  holds(500, fc.nat(35_999_999), time => parseTime(formatTime(time)) === time)
})
