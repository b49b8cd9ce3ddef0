#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { description, version } from '../../package.json'
import { InputError } from '../railway/input-error'
import { setCompilerFlags } from './compiler-flags'
import { EXIT } from './exit-status'
import { examples } from './options'

/** Only the command that was asked for is loaded, so that it starts fast. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['revise', () => import('./commands/revise')],
  ['check', () => import('./commands/check')],
  ['compare', () => import('./commands/compare')],
  ['capacity', () => import('./commands/capacity')],
  ['import', () => import('./commands/import')],
  ['extract', () => import('./commands/extract')],
  ['template', () => import('./commands/template')],
  ['export', () => import('./commands/export')],
  ['running-time', () => import('./commands/running-time')],
  ['displib', () => import('./commands/displib')],
  ['simulate', () => import('./commands/simulate')],
  ['sensitivity', () => import('./commands/sensitivity')],
  ['live', () => import('./commands/live')],
  ['example', () => import('./commands/example')],
])

const EXIT_HELP = `
Exit status:
  0  done
  1  it ran, but a request is unplaced, there is no plan, or a check found faults
  2  bad input or usage`

async function run(args: string[]): Promise<void> {
  const program = new Command('railslot')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage and examples.')
    .addHelpText(
      'after',
      examples(
        'railslot example -o example.railslot',
        'railslot revise example.railslot -o revision.json --time-limit 10',
        'railslot check example.railslot revision.json',
        'railslot export example.railslot revision.json --format csv -o timetable.csv',
      ),
    )
    .addHelpText('after', EXIT_HELP)
  const asked = COMMANDS.get(args[0])
  for (const load of asked ? [asked] : COMMANDS.values())
    program.addCommand((await load()).command.copyInheritedSettings(program))
  await program.parseAsync(args, { from: 'user' })
}

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput
  if (error instanceof InputError) {
    console.error(error.message)
    return EXIT.badInput
  }
  console.error('Railslot failed through a fault of its own. Please report it, with these lines:\n', error)
  return EXIT.internalError
}

setCompilerFlags()

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr])
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })

run(process.argv.slice(2)).catch(error => (process.exitCode = report(error)))
