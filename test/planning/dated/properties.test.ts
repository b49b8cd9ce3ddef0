// Tiny random projects over five days. RAILSLOT_SEEDS=0-1000 tries more of them.
import { describe, expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { extract } from '../../../src-main/railway/dates/extract'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { hasPlan, unplacedCount } from '../../../src-main/railway/model/revision'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { withDrivingRules } from '../../support/cases/driving-rules'
import { randomDated, writtenOut } from '../../support/cases/random-dated'
import { randomProject } from '../../support/cases/random-project'
import { withTimingRules } from '../../support/cases/timing-rules'

const [first, until] = (process.env.RAILSLOT_SEEDS ?? '0-16').split('-').map(Number)
const SEEDS = Array.from({ length: until - first }, (_, index) => first + index)
const TIME_FOR_MANY_SEEDS = { timeout: 3_600_000 }
const UNPLACED = 1e7

const scoreOf = revision => (hasPlan(revision) ? revision.cost + UNPLACED * unplacedCount(revision) : Infinity)
const isProven = ({ status }) => status === 'optimal' || status === 'infeasible'

function solved(file, workLimit = 1) {
  const { project } = readProject(file)
  return { project, revision: reviseInPlace(project, { workLimit }) }
}

/** Its plan must keep the rules after a trip through the file, and as `extract` writes it, at the same cost. */
function solvedDated(seed, file) {
  const { project, revision } = solved(file, 3)
  expect({ seed, warnings: revision.warnings }).toEqual({ seed })
  if (!hasPlan(revision)) return revision
  const { faults, cost } = checkTimetable(project, readRevision(JSON.parse(JSON.stringify(toRevisionFile(revision)))))
  expect({ seed, faults, cost: cost.total }).toEqual({ seed, faults: [], cost: revision.cost })
  const extracted = extract(file, project, project.period, revision)
  const again = checkTimetable(readProject(extracted.file).project, extracted.revision)
  expect({ seed, faults: again.faults, cost: again.cost.total }).toEqual({ seed, faults: [], cost: revision.cost })
  return revision
}

/** Each holds the score of the dated solve, and of what it is compared with. */
function expectSameOptima(cases) {
  const isWrong = ({ score, proven, least, isExact }) =>
    (proven && score > least + 0.99) || (isExact && score < least - 0.99)
  expect(cases.filter(isWrong)).toEqual([])
  expect(cases.filter(({ proven }) => !proven).length).toBeLessThanOrEqual(0.05 * cases.length)
  expect(cases.filter(({ isExact }) => isExact).length).toBeGreaterThan(0.7 * cases.length)
}

function compared(seed, file, rivals) {
  const revision = solvedDated(seed, file)
  const others = rivals.map(rival => solved(writtenOut(rival), 0.2).revision)
  const least = Math.min(...others.map(scoreOf))
  return { seed, score: scoreOf(revision), proven: isProven(revision), least, isExact: others.every(isProven) }
}

const range = (from, last) => Array.from({ length: last - from + 1 }, (_, index) => from + index)
const subsets = (items, size) =>
  size === 0 ? [[]] : items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map(rest => [item, ...rest]))

/** The project with only its first request of a type kept as a series, if it has one. */
function withSeries(seed, type, fields) {
  const file = randomDated(seed)
  const series = file.requests.find(request => request.type === type && request.days.length > 1)
  if (!series || (type === 'train' && series.calls?.length > 3) || series.from) return undefined
  Object.assign(series, fields(series, file))
  const replaced = (request, more = {}) => ({
    ...file,
    requests: file.requests.map(each => (each === series ? { ...series, ...request } : each)),
    ...more,
  })
  const choices = series.count ? subsets(series.days, series.count) : [series.days]
  return { file, series, replaced, choices }
}

describe('on tiny random projects with a period', TIME_FOR_MANY_SEEDS, () => {
  it('the optimum is that of the days written out, where times may differ', () => {
    expectSameOptima(
      SEEDS.map(seed => {
        const file = randomDated(seed)
        return compared(seed, file, [file])
      }),
    )
  })

  it('so it is with buffers, connections, restrictions, pins and the other rules', () => {
    expectSameOptima(
      SEEDS.map(seed => {
        const oneDay = (seed % 2 ? withTimingRules : withDrivingRules)(randomProject(seed), seed)
        const file = randomDated(seed, { oneDay })
        return compared(seed, file, [file])
      }),
    )
  })

  it('a count takes the cheapest days', () => {
    const cases = SEEDS.flatMap(seed => {
      const made = withSeries(seed, seed % 2 ? 'train' : 'maintenance', ({ days }) => ({
        count: 1 + (seed % (days.length - 1)),
      }))
      return made
        ? [
            compared(
              seed,
              made.file,
              made.choices.map(days => made.replaced({ days })),
            ),
          ]
        : []
    })
    expectSameOptima(cases)
  })

  it('a series of closures has the best of all starts', () => {
    const cases = SEEDS.flatMap(seed => {
      const made = withSeries(seed, 'maintenance', ({ days }) => ({
        sameTimes: true,
        count: seed % 3 ? undefined : days.length - 1,
      }))
      if (!made) return []
      const { start } = made.series
      const starts = range(parseTime(start.earliest), parseTime(start.latest)).map(formatTime)
      const rivals = made.choices.flatMap(days =>
        starts.map(time => made.replaced({ days, start: { ...start, earliest: time, latest: time } })),
      )
      return [compared(seed, made.file, rivals)]
    })
    expectSameOptima(cases)
  })

  it('an extra train has the best of all paths', () => {
    const cases = SEEDS.flatMap(seed => {
      const made = withSeries(seed, 'train', ({ departure, arrival, calls = [] }) => {
        const earliest = parseTime(Object.values(departure ?? arrival)[0])
        const latest = earliest + calls.reduce((sum, { minRun = 0, minDwell = 0 }) => sum + minRun + minDwell, 0) + 3
        const wish = departure?.wish
        return {
          sameTimes: true,
          departure: { earliest: formatTime(earliest), wish },
          arrival: { latest: formatTime(latest) },
        }
      })
      if (!made) return []
      const { calls, departure, arrival } = made.series
      const [earliest, latest] = [departure.earliest, arrival.latest].map(parseTime)
      const gaps = calls.flatMap(({ minDwell = 0, minRun }, index) =>
        minRun ? [...(index > 0 ? [minDwell] : []), minRun] : [],
      )
      let paths = range(earliest, latest).map(time => [time])
      for (const gap of gaps)
        paths = paths.flatMap(path => range(path.at(-1) + gap, latest).map(time => [...path, time]))
      const at = time => time && { earliest: formatTime(time), latest: formatTime(time) }
      const rivals = paths.map(path =>
        made.replaced({
          calls: calls.map((call, index) => ({
            ...call,
            arrival: at(path[2 * index - 1]),
            departure: at(path[2 * index]),
          })),
        }),
      )
      return [compared(seed, made.file, rivals)]
    })
    expectSameOptima(cases)
  })
})
