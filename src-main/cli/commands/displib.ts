import { Command } from 'commander'
import { checkDisplib } from '../../formats/displib/check'
import { readDisplibProblem, readDisplibSolution, type DisplibProblem } from '../../formats/displib/files'
import { solveDisplib } from '../../formats/displib/solve'
import { readJsonFile, writeJsonFile } from '../../formats/io/json'
import { solveSettings } from '../../planning/solve/solve-settings'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, withSolveFlags, type SolveFlags } from '../options'
import { checkOutput, count, printWarnings, progressPrinter } from '../output'

const FAULTS_SHOWN = 20

export const command: Command = withSolveFlags(
  new Command('displib')
    .description('solve a DISPLIB train dispatching problem, or judge a solution')
    .argument('<PROBLEM>', 'a DISPLIB problem file')
    .option('-o, --output <SOLUTION>', 'the solution file to write')
    .option('--check <SOLUTION>', 'judge this solution, and solve nothing'),
)
  .addHelpText(
    'after',
    examples(
      'railslot displib problem.json -o solution.json --time-limit 60',
      'railslot displib problem.json --check solution.json',
    ),
  )
  .action(async (path: string, { output, check, ...flags }: SolveFlags & { output?: string; check?: string }) => {
    if (check !== undefined && output === undefined) return judge(await readJsonFile(path, readDisplibProblem), check)
    if (output === undefined || check !== undefined) command.error('error: give either --output or --check')
    const problem = await readJsonFile(path, readDisplibProblem)
    await checkOutput(output, path)
    await solveInto(problem, output, flags)
  })

async function solveInto(problem: DisplibProblem, output: string, flags: SolveFlags): Promise<void> {
  const { status, solution, bound, warnings } = await solveDisplib(problem, {
    ...solveSettings(flags),
    signal: interruptSignal(),
    onProgress: progressPrinter(),
  })
  printWarnings(warnings)
  if (!solution) {
    console.log(
      status === 'infeasible'
        ? 'infeasible: it is proven that the problem has no solution'
        : 'unknown: no solution was found in the time, and none is ruled out',
    )
    process.exitCode = EXIT.shortfall
    return
  }
  await writeJsonFile(output, solution)
  console.log(`${status}: cost ${solution.objective_value}, bound ${bound}\nWrote ${output}`)
}

async function judge(problem: DisplibProblem, path: string): Promise<void> {
  const { events, objective_value } = await readJsonFile(path, readDisplibSolution)
  const { faults, cost } = checkDisplib(problem, events)
  if (faults.length === 0 && cost !== objective_value) faults.push(`it states ${objective_value}, but costs ${cost}`)
  if (faults.length === 0) return console.log(`valid: cost ${cost}`)
  console.log([`invalid: ${count(faults.length, 'fault')}`, ...faults.slice(0, FAULTS_SHOWN)].join('\n'))
  process.exitCode = EXIT.shortfall
}
