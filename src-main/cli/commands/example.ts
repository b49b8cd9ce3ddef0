import { Command } from 'commander'
import fs from 'node:fs/promises'
import examplePath from '../../../resources/examples/karlskrona-malmo.railslot?asset'
import { writeAtomically } from '../../formats/io/disk'
import { writeJsonFile } from '../../formats/io/json'
import { datedExample } from '../../formats/project/dated-example'
import { readProjectFile } from '../../formats/project/project-files'
import { examples } from '../options'

export const command = new Command('example')
  .description('write the bundled example: a generated Karlskrona–Malmö timetable with requests ready')
  .requiredOption('-o, --output <PROJECT>', 'the project file to write')
  .option('--weeks', 'the same line over four weeks, with night works, as the window opens it')
  .addHelpText('after', examples('railslot example -o example.railslot', 'railslot example --weeks -o weeks.railslot'))
  .action(async ({ output, weeks }: { output: string; weeks?: boolean }) => {
    if (weeks) await writeJsonFile(output, datedExample((await readProjectFile(examplePath)).file))
    else await writeAtomically(output, await fs.readFile(examplePath))
    console.log(`Wrote ${output}`)
  })
