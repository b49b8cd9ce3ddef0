import { Command } from 'commander'
import { writeTemplate } from '../../formats/tables/writing/template'
import { examples } from '../options'

export const command = new Command('template')
  .description('write a workbook to fill in and import: a timetable, stations, sections and requests')
  .requiredOption('-o, --output <FILE>', 'the file to write; one that ends in .csv gets the timetable alone')
  .addHelpText(
    'after',
    examples('railslot template -o template.xlsx', 'railslot import template.xlsx -o project.railslot'),
  )
  .action(async ({ output }: { output: string }) => {
    await writeTemplate(output)
    console.error(`Wrote ${output}`)
  })
