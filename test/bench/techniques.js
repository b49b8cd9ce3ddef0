// Each technique of the papers, and each of the engine's own, on and off. A row is one setting on a sample of cases.
// Times are those of `revise` once HiGHS's code is warm; a case that is not proven counts as the limit.
// Gaps are to the best plan that the default engine found. Single-threaded runs go two at a time.
import loadHighs from 'highs'
import { casesOf, engineOf, geometricMean, inTwos, mean, printTable, timedRevision } from './support/runs.js'

const LIMIT = 6
const REFERENCE = { timeLimit: 8 }
const CORRIDOR = [
  ...['insert-2-2', 'insert-3-1', 'insert-4-1'],
  ...['maintain-hour-13', 'maintain-AL-MGB', 'maintain-SG-E', 'maintain-TÖ-HÖ', 'delay-8-3'],
]
const HARD = ['insert-5-1', 'maintain-HÖ-SG', 'delay-8-4']
const SMALL = ['case-04', 'case-06', 'case-11', 'case-15']

const PAPER = ['vie1=on', 'vie2=on', 'vie2=updated', 'vie3=on', 'order=track', 'order=random']
const TABLES = [
  {
    title: 'HiGHS proves a known plan',
    sample: CORRIDOR,
    common: 'solver=milp passages=off',
    hasStart: true,
    settings: [
      ...['', ...PAPER, 'sharpM=off', 'model=whole', 'heuristics=on', 'passages=on'],
      ...['freeRuns=off', 'thresholds=off', 'stretches=off', 'symmetry=off'],
    ],
  },
  {
    title: 'HiGHS starts from nothing',
    sample: CORRIDOR,
    common: 'solver=milp passages=off',
    settings: ['', 'ladder=on', 'fixing=master', 'fixing=random', 'threads=2', 'threads=2 fixing=bySeed ladder=on'],
  },
  {
    title: "The paper's basic model, on small cases",
    sample: SMALL,
    common: 'solver=milp model=basic',
    settings: ['', ...PAPER, 'sharpM=on'],
  },
  { title: 'The whole engine', sample: HARD, common: '', settings: ['threads=all', '', 'threads=all solver=search'] },
]

async function measure({ common, hasStart }, setting, cases) {
  const { threads = '1', ...engine } = engineOf(`${common} ${setting}`)
  const solve = ({ file, reference }) =>
    timedRevision(file, {
      engine,
      timeLimit: LIMIT,
      threads: threads === 'all' ? undefined : Number(threads),
      start: hasStart ? reference : undefined,
    })
  if (threads === '1') return inTwos(cases, solve)
  const results = []
  for (const one of cases) results.push(await solve(one))
  return results
}

function summary(cases, results) {
  const percent = shares => (shares.length > 0 ? `${(100 * mean(shares)).toFixed(1)} %` : '')
  const share = (value, index) => value / Math.max(1, cases[index].reference.cost)
  const seconds = geometricMean(results.map(({ status, seconds }) => (status === 'optimal' ? seconds : LIMIT)))
  const gaps = results.flatMap(({ plans }, index) => plans.slice(-1).map(({ cost }) => share(cost, index) - 1))
  return {
    seconds,
    cells: [
      `${results.filter(({ status }) => status === 'optimal').length} of ${cases.length}`,
      `${gaps.length} of ${cases.length}`,
      percent(gaps),
      percent(results.map(({ bound = 0 }, index) => share(bound, index))),
      seconds.toFixed(2),
    ],
  }
}

export async function run({ data, quick }) {
  // While this thread holds HiGHS, workers share its compiled code, so no row pays for compiling it.
  const highs = await loadHighs()
  const references = new Map()
  for (const table of TABLES) {
    const cases = casesOf(data, quick ? ['case-04'] : table.sample)
    for (const one of cases) {
      if (!references.has(one.name)) references.set(one.name, await timedRevision(one.file, REFERENCE))
      one.reference = references.get(one.name)
    }
    const rows = []
    let first
    await measure(table, table.settings[0], cases.slice(0, 2))
    for (const setting of quick ? table.settings.slice(0, 2) : table.settings) {
      const { seconds, cells } = summary(cases, await measure(table, setting, cases))
      first ??= seconds
      rows.push([setting ? `\`${setting}\`` : 'defaults, one thread', ...cells, (seconds / first).toFixed(2)])
    }
    const common = table.common && `, with \`${table.common}\``
    console.log(`${table.title}: ${cases.map(({ name }) => name).join(', ')}, ${LIMIT} s each${common}.\n`)
    printTable(
      ['Setting', 'Proven', 'With a plan', "Plan's gap", 'Bound reached', 'Seconds (geometric mean)', 'To first row'],
      rows,
    )
  }
  console.log(`The solver is HiGHS ${highs.version.string}.\n`)
}
