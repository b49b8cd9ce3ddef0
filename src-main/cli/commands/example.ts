import { Command } from 'commander'
import fs from 'node:fs/promises'
import examplePath from '../../../resources/examples/karlskrona-malmo.railslot?asset'
import { writeAtomically } from '../../formats/io/disk'
import { examples } from '../options'

export const command = new Command('example')
  .description('write the bundled example: a generated Karlskrona–Malmö timetable with requests ready')
  .requiredOption('-o, --output <PROJECT>', 'the project file to write')
  .addHelpText('after', examples('railslot example -o example.railslot'))
  .action(async ({ output }: { output: string }) => {
    await writeAtomically(output, await fs.readFile(examplePath))
    console.log(`Wrote ${output}`)
  })
