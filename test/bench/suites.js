// Every case of the scenario suites, once, with default settings, in a new process and with the machine to itself.
// Times run from the call of `revise`. A plan counts from the report of progress that tells of it, and only if it places as
// many requests as the best known. That is the least of the suite's own figure, best-known.json and this run.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { coldRevision, mean, printTable, readJson } from './support/runs.js'

const RECORDS = path.join(import.meta.dirname, 'best-known.json')

/** The time limit of each suite, and the times at which the gap is read. */
const SCHEDULES = {
  insert: { limit: 10, marks: [0.5, 1] },
  'maintain-section': { limit: 20, marks: [1, 3] },
  'maintain-hour': { limit: 20, marks: [1, 3] },
  delay: { limit: 10, marks: [1, 5] },
  real: { limit: 10, marks: [1, 5] },
  beyond: { limit: 30, marks: [5, 10] },
  workday: { limit: 30, marks: [1, 5] },
  national: { limit: 30, marks: [3, 5] },
}
const USUAL = { limit: 10, marks: [1, 5] }

const byWorth = (one, other) => one.unplaced - other.unplaced || one.cost - other.cost
const median = values => values.toSorted((one, other) => one - other)[values.length >> 1]
const percent = share => (Number.isFinite(share) ? `${(100 * share).toFixed(2)} %` : 'no plan')
const time = seconds => (Number.isFinite(seconds) ? seconds.toFixed(2) : '–')

async function measure(scenario, known, { data, limit, marks, seed }) {
  const { corridor, policy, requests } = scenario
  const file = { ...readJson(data, 'corridors', `${corridor}.json`), policy, requests }
  const result = await coldRevision(file, { timeLimit: limit, seed })
  const own = { unplaced: result.unplaced.length, cost: result.cost ?? Infinity }
  const [best] = [own, known ?? own, { unplaced: 0, cost: scenario.bestKnown }]
    .filter(({ cost }) => cost !== undefined)
    .sort(byWorth)
  const plans = result.history.filter(({ unplaced }) => unplaced <= best.unplaced)
  const gapOf = plan => ((plan?.cost ?? Infinity) - best.cost) / Math.max(1, best.cost)
  return {
    ...result,
    name: scenario.name,
    kind: scenario.name.startsWith(`${corridor}-`) ? scenario.name.slice(corridor.length + 1) : undefined,
    best,
    first: plans[0]?.seconds ?? Infinity,
    gaps: [...marks, Infinity].map(mark => gapOf(plans.findLast(({ seconds }) => seconds <= mark))),
    proof: result.status === 'optimal' ? result.seconds : Infinity,
  }
}

function printSuite(suite, results, { limit, marks }) {
  const worst = field => Math.max(...results.map(result => result[field]))
  const times = [...marks, limit]
  const proven = results.filter(({ proof }) => proof < Infinity)
  console.log(`### ${suite}\n`)
  printTable(
    ['Case', 'Cost', 'Best known', 'Bound', 'First plan, s', ...times.map(at => `Gap at ${at} s`), 'Proof, s', 'MB'],
    [
      ...results.map(({ name, cost, unplaced, best, bound, first, gaps, proof, megabytes }) => [
        ...[name, unplaced.length > 0 ? `${cost}, ${unplaced.length} unplaced` : cost, best.cost, bound],
        ...[time(first), ...gaps.map(percent), time(proof), megabytes.toFixed(0)],
      ]),
      [
        ...['**All**', '', '', '', `at most ${time(worst('first'))}`],
        ...times.map((_, index) => `mean ${percent(mean(results.map(({ gaps }) => gaps[index])))}`),
        `${proven.length} of ${results.length}, median ${time(median(results.map(({ proof }) => proof)))}`,
        `at most ${worst('megabytes').toFixed(0)}`,
      ],
    ],
  )
}

/** For a suite whose cases are named after their corridor and their kind. All is as at the limit. */
function printKinds(results) {
  const kinds = [...new Set(results.map(({ kind }) => kind))]
  if (kinds.includes(undefined) || kinds.length > results.length / 2) return
  const shareOf = ({ bound = 0, cost }) => (cost > 0 ? bound / cost : Number(cost === 0))
  printTable(
    ['Kind', 'Mean gap', 'Worst gap', 'Mean bound, share of cost', 'Proven'],
    kinds.map(kind => {
      const own = results.filter(result => result.kind === kind)
      const gaps = own.map(({ gaps }) => gaps.at(-1))
      const proven = own.filter(({ proof }) => proof < Infinity).length
      return [
        kind,
        ...[mean(gaps), Math.max(...gaps), mean(own.map(shareOf))].map(percent),
        `${proven} of ${own.length}`,
      ]
    }),
  )
}

export async function run({ data, suites = path.join(data, 'scenarios'), only = '', timeLimit, seed, record, quick }) {
  const records = readJson(RECORDS)
  for (const file of fs.readdirSync(suites).filter(name => name.endsWith('.json'))) {
    const suite = path.basename(file, '.json')
    const usual = SCHEDULES[suite] ?? USUAL
    const limit = timeLimit ?? (quick ? usual.marks.at(-1) : usual.limit)
    const schedule = { limit, marks: usual.marks.filter(mark => mark < limit) }
    const scenarios = readJson(suites, file).filter(({ name }) => new RegExp(only).test(name))
    const results = []
    for (const scenario of scenarios.slice(0, quick ? 1 : undefined)) {
      // A record holds only for the requests that it was set on.
      const key = `${scenario.name} ${fingerprint(scenario)}`
      const result = await measure(scenario, records[key], { data, seed, ...schedule })
      results.push(result)
      const isNews = result.proof === Infinity || result.best.cost < scenario.bestKnown
      if (isNews && result.best.cost < Infinity) records[key] = result.best
    }
    if (results.length === 0) continue
    printSuite(suite, results, schedule)
    printKinds(results)
    if (record) fs.writeFileSync(RECORDS, `${formatRecords(records)}\n`)
  }
}

const fingerprint = ({ corridor, policy, requests }) =>
  createHash('sha256')
    .update(JSON.stringify([corridor, policy, requests]))
    .digest('hex')
    .slice(0, 8)

function formatRecords(records) {
  const line = ([key, { unplaced, cost }]) => `  "${key}": { "unplaced": ${unplaced}, "cost": ${cost} }`
  return `{\n${Object.entries(records).sort().map(line).join(',\n')}\n}`
}
