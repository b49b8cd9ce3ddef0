// The paper's basic model, whole, on the same HiGHS, against the default engine, on a sample of insertions.
// Each time is that of `revise` in a new process, with the building of the model and the start of the workers.
// The default engine runs alone on all cores. The basic model runs on one thread, two cases at a time.
// Where the basic model runs out of time, its limit stands in for its time, so the ratio is a lower bound.
import { casesOf, coldRevision, engineOf, geometricMean, inTwos, printTable } from './support/runs.js'

const SAMPLE = ['insert-1-1', 'insert-2-2', 'insert-3-3', 'insert-4-1']
const BASIC = { engine: engineOf('solver=milp model=basic'), threads: 1, timeLimit: 100 }

const secondsTo = (cost, { plans }) => plans.find(plan => plan.cost <= cost + 0.5)?.seconds
const secondsToProof = ({ status, seconds }) => (status === 'optimal' ? seconds : undefined)

export async function run({ data, quick }) {
  const cases = casesOf(data, quick ? ['case-04'] : SAMPLE)
  const ours = []
  for (const { file } of cases) ours.push(await coldRevision(file, { timeLimit: 10 }))
  const basics = await inTwos(cases, ({ file }) => coldRevision(file, BASIC))

  const ratios = { 'To the same cost': [], 'To the proof': [] }
  const compare = (kind, own, basic) => {
    if (own === undefined) return ['not reached', basic?.toFixed(1) ?? 'not reached', '']
    const ratio = (basic ?? BASIC.timeLimit) / own
    const over = basic === undefined ? 'over ' : ''
    ratios[kind].push(ratio)
    return [own.toFixed(2), over + (basic ?? BASIC.timeLimit).toFixed(1), over + ratio.toFixed(0)]
  }
  printTable(
    [
      ...['Case', 'Cost', 'Default, s to cost', 'Basic, s to cost', 'Ratio'],
      ...['Default, s to proof', 'Basic, s to proof', 'Ratio', 'Default, MB', 'Basic, MB'],
    ],
    cases.map(({ name }, index) => {
      const [own, basic] = [ours[index], basics[index]]
      return [
        name,
        own.cost,
        ...compare('To the same cost', secondsTo(own.cost, own), secondsTo(own.cost, basic)),
        ...compare('To the proof', secondsToProof(own), secondsToProof(basic)),
        own.megabytes.toFixed(0),
        basic.megabytes.toFixed(0),
      ]
    }),
  )
  for (const [kind, own] of Object.entries(ratios)) {
    console.log(`${kind}, the default engine is ${geometricMean(own).toFixed(0)} times as fast (geometric mean).\n`)
  }
}
