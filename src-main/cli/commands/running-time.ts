import { Command, InvalidArgumentError } from 'commander'
import { readRunningPaths } from '../../formats/railtoolkit/read-paths'
import { readRollingStock } from '../../formats/railtoolkit/read-rolling-stock'
import { runOnPath } from '../../formats/railtoolkit/run-on-path'
import { readYamlFile } from '../../formats/railtoolkit/yaml-file'
import { formatDuration } from '../../railway/calendar/time'
import { quoted } from '../../railway/file/fault-list'
import { InputError } from '../../railway/input-error'
import { examples } from '../options'

interface Flags {
  json?: boolean
  train?: string
  path?: string
  load?: number
  supplement?: number
}

const upTo =
  (most: number) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (!(value >= 0 && value <= most)) throw new InvalidArgumentError(`It must be a number from 0 to ${most}.`)
    return value
  }

export const command = new Command('running-time')
  .description('calculate a run from rest to rest, from railtoolkit files')
  .argument('<TRAIN>', 'a rolling stock file in YAML')
  .argument('<PATH>', 'a running path file in YAML')
  .option('--json', 'print seconds, metres and topSpeed as JSON')
  .option('--train <ID>', 'the train to take, of a file with several (default: the first)')
  .option('--path <ID>', 'the path to take, of a file with several (default: the first)')
  .option('--load <TONNES>', "haul this much in place of the file's wagons", upTo(100_000))
  .option('--supplement <PER_CENT>', 'add this to the time (default: 0)', upTo(100))
  .addHelpText(
    'after',
    examples(
      'railslot running-time train.yaml path.yaml --json',
      'railslot running-time locomotive.yaml path.yaml --load 1200 --supplement 5',
    ),
  )
  .action(async (trainFile: string, pathFile: string, flags: Flags) => {
    const stock = await readYamlFile(trainFile, document => chosen(readRollingStock(document), 'train', flags.train))
    const path = await readYamlFile(pathFile, document => chosen(readRunningPaths(document), 'path', flags.path))
    const run = runOnPath(stock, path, flags)
    if (flags.json) return console.log(JSON.stringify(run))
    const way = `${Number((run.metres / 1000).toFixed(3))} km, at up to ${Math.round(run.topSpeed)} km/h`
    console.log(`${stock.name ?? stock.id} on ${path.id}: ${formatDuration(run.seconds)} (${run.seconds} s) for ${way}`)
  })

function chosen<Entry extends { id: string }>(entries: Entry[], noun: string, id: string | undefined): Entry {
  const entry = id === undefined ? entries[0] : entries.find(each => each.id === id)
  const ids = entries
    .slice(0, 20)
    .map(each => each.id)
    .join(', ')
  if (!entry) throw InputError.at('', `has no ${noun} ${quoted(id ?? '')}; it has ${ids}`)
  if (id === undefined && entries.length > 1)
    console.error(`Took the first ${noun} of ${ids}. Choose another with --${noun}.`)
  return entry
}
