// The case of Cavone et al. on the Dutch network: Dordrecht Zuid–Lage Zwaluwe is shut from 15:00, and 20 % of the runs of
// the next 75 minutes leave 1 to 15 minutes late. Each solve has a process and the machine to itself.
// Each length of blockade has three draws of delays of its own. SEEDS=n gives it n.
// The dispatcher's rule only chooses the cuts and turns: the same engine, in the same time, does the rest.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { printTable } from './support/runs.js'

const TRACKS = [6, 4]
const RULE = { decisions: 'dispatcher' }
const VARIANTS = [
  { bilevel: 'off', zones: 'off' },
  { bilevel: 'on', zones: 'on' },
  { bilevel: 'off', zones: 'on' },
]

function solve(data, minutes, seed, options) {
  const script = path.join(import.meta.dirname, 'support/blockade-case.js')
  return JSON.parse(execFileSync(process.execPath, [script, JSON.stringify({ data, minutes, seed, options })]))
}

function printTitled(title, heads, rows) {
  console.log(`${title}\n`)
  printTable(heads, rows)
}

const shown = (value, digits = 0) =>
  value?.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? 'none'
const percent = share => (Number.isNaN(share) ? 'none' : `${share > 0 ? '+' : ''}${shown(100 * share, 1)} %`)

const DELAY_HEADS = ['Mean', 'Greatest', 'Spread', 'Runs delayed']
const delayCells = ({ mean, greatest, spread, delayed } = {}) => [
  shown(mean, 2),
  shown(greatest, 1),
  shown(spread, 2),
  `${shown(delayed && 100 * delayed, 1)} %`,
]

const SOLVE_HEADS = ['Cost', 'Bound', 'Cancelled runs', 'Turns', 'Shunts', 'First plan (s)', 'MB', 'Valid']
const solveCells = ({ cost, bound, cancelled, turns, shunts, firstPlan, megabytes, isValid }) => [
  ...[cost, bound, cancelled, turns, shunts].map(figure => shown(figure)),
  shown(firstPlan, 1),
  shown(megabytes),
  isValid ? 'yes' : 'NO',
]

export async function run({ data, quick }) {
  const timeLimit = 10
  const draws = Number(process.env.SEEDS ?? (quick ? 1 : 3))
  const cases = (quick ? [60] : [20, 30, 40, 50, 60]).flatMap((minutes, index) =>
    Array.from({ length: draws }, (_, draw) => {
      const seed = 1 + index * draws + draw
      const [ours, rule] = [{}, RULE].map(engine => solve(data, minutes, seed, { timeLimit, engine }))
      return { minutes, seed, ours, rule }
    }),
  )
  const rowsOf = cellsOf =>
    cases.flatMap(({ minutes, seed, ours, rule }) => [
      [minutes, seed, 'Railslot', ...cellsOf(ours, rule)],
      [minutes, seed, 'rule', ...cellsOf(rule)],
    ])
  const heads = ['Minutes', 'Seed', 'Decisions']
  printTitled(
    `Blockade beside the dispatcher's rule, ${timeLimit} s each`,
    [...heads, ...SOLVE_HEADS, 'Cost against the rule'],
    rowsOf((own, rule) => [...solveCells(own), rule ? percent(own.cost / rule.cost - 1) : '']),
  )
  printTitled(
    'Arrival delay in minutes, of the runs of the 75 minutes: all of them, and those of the trains over the blocked line',
    [...heads, ...DELAY_HEADS, ...DELAY_HEADS.map(head => `${head}, line`)],
    rowsOf(({ network, line }) => [...delayCells(network), ...delayCells(line)]),
  )
  printTitled(
    'Most trains in a station at once',
    ['Station', 'Tracks', 'Master', 'Any plan of Railslot'],
    ['DDR', 'ZLW'].map((station, end) => [
      station,
      TRACKS[end],
      ...[1, 0].map(which => Math.max(...cases.map(({ ours }) => ours.crowding[end][which]))),
    ]),
  )
  if (quick) return

  const { minutes, seed, ours } = cases.at(-1)
  printTitled(
    `Bi-level and zones, ${minutes} minutes, ${timeLimit} s each`,
    ['Bi-level', 'Zones', ...SOLVE_HEADS],
    [
      ['on', 'off', ...solveCells(ours)],
      ...VARIANTS.map(engine => [
        engine.bilevel,
        engine.zones,
        ...solveCells(solve(data, minutes, seed, { timeLimit, engine })),
      ]),
    ],
  )
  const longer = [20, 40].map(limit => [limit, solve(data, minutes, seed, { timeLimit: limit })])
  printTitled(
    `How the plan settles, ${minutes} minutes`,
    ['Limit (s)', ...SOLVE_HEADS, 'Cost against the longest'],
    [[timeLimit, ours], ...longer].map(([limit, own]) => [
      limit,
      ...solveCells(own),
      percent(own.cost / longer.at(-1)[1].cost - 1),
    ]),
  )
}
