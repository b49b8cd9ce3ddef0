// The engine beside OR-Tools CP-SAT, on the model in peer/. Each has the machine to itself. docs/peer.md has the method.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { checkTimetable, readProject, readRevision } from '../../out/main/api.js'
import { coldRevision, geometricMean, outputOf, printTable, readJson } from './support/runs.js'

const PYTHON = process.env.RAILSLOT_PYTHON ?? 'python3'

/** How many cases of each suite run by default. They are evenly spaced, from its first to its last. */
const SAMPLE = { insert: 3, 'maintain-section': 1, 'maintain-hour': 1, workday: 4 }
const LIMITS = { own: 5, peer: 25 }
const TARGET = 30
/** The share by which a cost may exceed the engine's last. The first is the engine's own measure of a proof. */
const MARKS = [
  { name: 'The same cost', excess: 0.0003 },
  { name: 'Within 2 %', excess: 0.02 },
]

const evenlySpaced = (items, count) =>
  Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / Math.max(1, count - 1))])

function scenariosOf(suites, only) {
  return Object.entries(SAMPLE).flatMap(([suite, count]) => {
    const modelled = readJson(suites, `${suite}.json`).filter(({ policy }) => !policy.cancellations)
    return only ? modelled.filter(({ name }) => new RegExp(only).test(name)) : evenlySpaced(modelled, count)
  })
}

async function solveWithPeer(file, own, { timeLimit, threads, seed }) {
  const script = path.join(import.meta.dirname, 'peer/solve.py')
  const limits = ['--time-limit', timeLimit, '--workers', threads, '--seed', seed]
  const enough = ['--enough', own.cost ?? 0, '--unplaced', own.unplaced.length]
  return JSON.parse(await outputOf(PYTHON, ['-B', script, '-', ...limits, ...enough], JSON.stringify(file)))
}

/** What is wrong, on either side, if the peer's plan is held against the rules and against what the engine proved. */
function disagreementOf(file, own, { revision }) {
  if (!revision) return undefined
  const { faults, cost } = checkTimetable(readProject(file).project, readRevision(revision))
  if (faults.length > 0) return `CP-SAT's plan breaks a rule. ${faults[0].message}`
  if (cost.total !== revision.cost) return `CP-SAT prices its plan at ${revision.cost}, and the rules at ${cost.total}.`
  if (own.status === 'infeasible') return 'CP-SAT has a valid plan, where the engine proved that there is none.'
  const placesMore = own.unplaced.length - revision.unplaced.length
  if (placesMore > 0 && own.unplaced.every(({ proven }) => proven))
    return 'CP-SAT places more requests than the engine proved possible.'
  if (placesMore === 0 && cost.total < own.bound - 0.5)
    return `CP-SAT has a valid plan at ${cost.total}, below the engine's bound of ${own.bound}.`
}

/** The seconds that each took to the engine's last cost. A peer that never got there took over all the time it had. */
function race({ own, peer }, excess) {
  const left = own.unplaced.length
  const isThere = ({ unplaced, cost }) => unplaced < left || (unplaced === left && cost <= own.cost * (1 + excess))
  const reached = peer.history.find(isThere)
  const { seconds, building } = reached ?? peer
  const ownSeconds = own.history.find(isThere)?.seconds ?? Infinity
  const ratio = seconds / ownSeconds
  return { ownSeconds, seconds, ratio, ratioOfSolving: (seconds - building) / ownSeconds, isOver: !reached }
}

const costOf = ({ cost, unplaced = [] } = {}) =>
  cost === undefined ? 'no plan' : `${cost}${unplaced.length > 0 ? `, ${unplaced.length} unplaced` : ''}`

function printCosts(results) {
  printTable(
    ['Case', 'Engine, cost', 'Bound', 'Proof, s', 'CP-SAT, cost', 'Proof among the trains it freed, s'],
    results.map(({ name, own, peer }) => [
      ...[name, costOf(own), own.bound, own.status === 'optimal' ? own.seconds.toFixed(2) : '–'],
      ...[costOf(peer.revision), peer.proof ? `${peer.proof.seconds.toFixed(1)} (${peer.proof.free} trains)` : '–'],
    ]),
  )
}

function printRaces(results, { name, excess }) {
  const races = results.map(result => race(result, excess))
  console.log(`### ${name}\n`)
  printTable(
    ['Case', 'Engine, s', 'CP-SAT, s', 'Ratio'],
    races.map(({ ownSeconds, seconds, ratio, isOver }, index) => [
      ...[results[index].name, ownSeconds < Infinity ? ownSeconds.toFixed(2) : 'no plan'],
      ...[seconds, ratio].map(figure => (isOver ? 'over ' : '') + figure.toFixed(1)),
    ]),
  )
  const unreached = races.filter(({ isOver }) => isOver).length
  const meanOf = field => (unreached > 0 ? 'over ' : '') + geometricMean(races.map(each => each[field])).toFixed(1)
  console.log(
    `The geometric mean of the ratios is ${meanOf('ratio')}${excess === MARKS[0].excess ? ` (target: ${TARGET})` : ''},`,
    `and ${meanOf('ratioOfSolving')} without the time in which Python builds the model.`,
    `CP-SAT got there in ${races.length - unreached} of ${races.length} cases.\n`,
  )
}

export async function run({ data, suites = path.join(data, 'scenarios'), only, timeLimit, threads = 2, seed, quick }) {
  const probe = spawnSync(PYTHON, ['-c', 'import ortools.sat.python.cp_model; print(ortools.__version__)'])
  if (probe.status !== 0)
    return console.log(`Skipped: \`${PYTHON}\` has no OR-Tools. Name a Python that has in RAILSLOT_PYTHON.\n`)
  const settings = { timeLimit: timeLimit ?? LIMITS.peer, threads, seed }
  console.log(
    `OR-Tools ${String(probe.stdout).trim()}. Threads for each: ${threads}. The engine has ${LIMITS.own} s, and CP-SAT ${settings.timeLimit} s.`,
    'Both times include building the model, and neither the start of the process nor the parsing of the file.\n',
  )
  const results = []
  for (const { name, corridor, policy, requests } of scenariosOf(suites, only).slice(0, quick ? 1 : undefined)) {
    const file = { ...readJson(data, 'corridors', `${corridor}.json`), policy, requests }
    const own = await coldRevision(file, { ...settings, timeLimit: LIMITS.own })
    const peer = await solveWithPeer(file, own, settings)
    results.push({ name, own, peer, disagreement: disagreementOf(file, own, peer) })
  }
  if (results.length === 0) return console.log('No case matches.\n')
  printCosts(results)
  for (const mark of MARKS) printRaces(results, mark)
  const failed = results.filter(({ disagreement }) => disagreement)
  if (failed.length > 0) throw new Error(failed.map(({ name, disagreement }) => `${name}: ${disagreement}`).join('\n'))
  console.log("The rules accept each of CP-SAT's plans at its cost, and none is below the engine's bound.\n")
}
