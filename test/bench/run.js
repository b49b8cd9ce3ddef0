// `npm run bench`: runs the parts of the benchmark one after another, and prints Markdown. docs/performance.md has the method.
import os from 'node:os'
import path from 'node:path'
import { Argument, program } from 'commander'

const PARTS = [
  'suites',
  'baseline',
  'displib',
  'techniques',
  'cbc',
  'peer',
  'blockade',
  'dates',
  'live',
  'import',
  'export',
  'maps',
  'driving',
  'scale',
  'window',
]

program
  .name('npm run bench --')
  .addArgument(new Argument('[PART...]', 'the parts to run (default: all)').choices(PARTS))
  .option('--data <FOLDER>', 'holds scenarios/, corridors/, displib/ and imports/', '../shared/data')
  .option('--suites <FOLDER>', 'scenario suites (default: scenarios/ in the data folder)')
  .option('--only <PATTERN>', 'in suites, displib and peer, only the cases whose names match')
  .option('--time-limit <SECONDS>', "in suites, in place of each suite's own; in peer, CP-SAT's", Number)
  .option('--threads <N>', 'in peer, for both solvers (default: 2)', Number)
  .option('--seed <N>', 'in suites, displib and peer', Number, 0)
  .option('--record', 'in suites, keep better costs in best-known.json')
  .option('--quick', 'a short run that only shows that each part works')
  .parse()

const options = { ...program.opts(), data: path.resolve(program.opts().data) }
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`)
for (const part of program.args.length > 0 ? program.args : PARTS) {
  console.log(`## ${part}\n`)
  await (await import(`./${part}.js`)).run(options)
}
