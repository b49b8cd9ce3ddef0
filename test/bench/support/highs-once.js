// Solves an MPS file with HiGHS's own defaults, and prints the result. Arguments: the file, seconds, the relative gap.
import fs from 'node:fs'
import loadHighs from 'highs'

const [file, seconds, gap] = process.argv.slice(2)
const highs = await loadHighs()
highs.withModel({ format: 'mps', data: fs.readFileSync(file) }, model => {
  model.options.set({ output_flag: false, time_limit: Number(seconds), mip_rel_gap: Number(gap) })
  model.run()
  const isProven = model.getModelStatus() === highs.constants.modelStatus.optimal
  const hasPlan = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible
  console.log(JSON.stringify({ isProven, cost: hasPlan ? model.getObjectiveValue() : undefined }))
})
