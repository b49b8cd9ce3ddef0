import { Command } from 'commander'
import { readRevisionFile } from '../../formats/project/project-files'
import { journeysOf } from '../../railway/model/journeys'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision } from '../../railway/model/revision'
import { serviceChangesOf } from '../../railway/revision/service-changes'
import { checkTimetable, masterConflicts } from '../../railway/rules/check'
import { EXIT } from '../exit-status'
import { examples } from '../options'
import { count, formatCost } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { summariseConnections, summariseService } from '../service-summary'

interface Finding {
  passed: boolean
  lines: string[]
  data: object
}

function checkMaster(project: Project): Finding {
  const conflicts = masterConflicts(project)
  const found = conflicts.length === 0 ? 'no conflicts' : count(conflicts.length, 'conflict')
  return {
    passed: conflicts.length === 0,
    lines: [
      ...conflicts.map(conflict => conflict.message),
      `The master has ${found} among ${count(project.trains.length, 'train')}.`,
    ],
    data: {
      conflicts: conflicts.map(({ rule, message, trains, place, time }) => ({ rule, message, trains, place, time })),
    },
  }
}

function checkRevision(project: Project, revision: Revision): Finding {
  if (!hasPlan(revision)) {
    const message = `The revision holds no plan: its status is ${revision.status}.`
    return { passed: false, lines: [message], data: { valid: false, faults: [{ rule: 'form', message, trains: [] }] } }
  }
  const { faults, cost } = checkTimetable(project, revision)
  const { total, ...terms } = cost
  const stated = revision.cost ?? total
  const lines = [
    ...faults.map(fault => fault.message),
    faults.length === 0 ? 'The revision keeps every rule.' : `The revision has ${count(faults.length, 'fault')}.`,
    ...summariseService(project, revision),
    ...summariseConnections(project, revision),
    ...revision.unplaced.map(({ id, reason }) => `Not placed, ${id}: ${reason}`),
    `Cost ${formatCost(total)}${Math.abs(stated - total) < 1 ? '' : `, though the file says ${formatCost(stated)}`}`,
    ...Object.entries(terms).flatMap(([term, amount]) => (amount ? [`  ${term} ${formatCost(amount)}`] : [])),
  ]
  const valid = faults.length === 0
  const service = serviceChangesOf(revision, journeysOf(project, revision))
  return { passed: valid, lines, data: { valid, faults, cost, unplaced: revision.unplaced, ...service } }
}

export const command = new Command('check')
  .description("list the master's conflicts, or judge a revision and recompute its cost")
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision file')
  .option('--json', 'print the findings as JSON')
  .addHelpText(
    'after',
    examples('railslot check example.railslot', 'railslot check example.railslot revision.json --json'),
  )
  .action(async (projectPath: string, revisionPath: string | undefined, { json }: { json?: boolean }) => {
    const { project } = await readProjectAndWarn(projectPath)
    const { passed, lines, data } =
      revisionPath === undefined ? checkMaster(project) : checkRevision(project, await readRevisionFile(revisionPath))
    console.log(json ? JSON.stringify(data, null, 2) : lines.join('\n'))
    if (!passed) process.exitCode = EXIT.shortfall
  })
