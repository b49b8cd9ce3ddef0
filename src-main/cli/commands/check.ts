import { Command } from 'commander'
import { readRevisionFile } from '../../formats/project/project-files'
import { acceptedStockWarnings } from '../../railway/adjust/stock-warnings'
import { formatDay, type Day } from '../../railway/calendar/day'
import { writeDates } from '../../railway/calendar/days-entry'
import { isDated } from '../../railway/dates/occurrence'
import { plainParts } from '../../railway/dates/surroundings'
import { journeysOf } from '../../railway/model/journeys'
import type { OnDays, Project } from '../../railway/model/project'
import { hasPlan, type Revision } from '../../railway/model/revision'
import { replacementBuses } from '../../railway/revision/buses/replacement-buses'
import { serviceChangesOf } from '../../railway/revision/service-changes'
import { checkTimetable, masterConflicts } from '../../railway/rules/check'
import { byDays, onDays } from '../dated-summary'
import { EXIT } from '../exit-status'
import { examples } from '../options'
import { count, formatCost, printWarnings } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { summariseBuses, summariseConnections, summariseService } from '../service-summary'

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
      stockToArrange: project.stockToArrange,
      conflicts: conflicts.map(({ rule, message, trains, place, time, days }) =>
        withDates({ rule, message, trains, place, time, days }),
      ),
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
    ...byDays(project, revision, (plain, plan) => [
      ...summariseService(plain, plan),
      ...summariseConnections(plain, plan),
    ]),
    ...(faults.length === 0 ? summariseBuses(project, revision) : []),
    ...revision.unplaced.map(entry => `Not placed, ${entry.id}${onDays(entry)}: ${entry.reason}`),
    `Cost ${formatCost(total)}${Math.abs(stated - total) < 1 ? '' : `, though the file says ${formatCost(stated)}`}`,
    ...Object.entries(terms).flatMap(([term, amount]) => (amount ? [`  ${term} ${formatCost(amount)}`] : [])),
  ]
  const valid = faults.length === 0
  const data = { valid, faults: faults.map(withDates), cost, unplaced: revision.unplaced.map(withDates) }
  return {
    passed: valid,
    lines,
    data: { ...data, ...serviceOf(project, revision), ...(valid && busesIn(project, revision)) },
  }
}

function busesIn(project: Project, revision: Revision): object {
  if (!project.policy.buses) return {}
  const buses = replacementBuses(project, revision)
  return { buses: { ...buses, trips: buses.trips.map(withDates) } }
}

/** With a period, each entry has the `day` that its times count from. */
function serviceOf(project: Project, revision: Revision): object {
  if (!isDated(project)) return serviceChangesOf(revision, journeysOf(project, revision))
  const isCut = revision.dated && revision.trains.some(({ calls }) => calls.some(call => call.cancelled))
  const parts = (isCut ? plainParts(project, revision) : []).map(({ project: plain, timetable }) => ({
    day: plain.date,
    ...serviceChangesOf(timetable, journeysOf(plain, timetable)),
  }))
  const all = (list: 'cancellations' | 'turns' | 'shunts'): object[] =>
    parts.flatMap(part => part[list].map(entry => ({ day: part.day, ...entry })))
  return { cancellations: all('cancellations'), turns: all('turns'), shunts: all('shunts') }
}

function withDates<Entry extends OnDays & { day?: Day }>({ day, days, ...entry }: Entry): object {
  return { ...entry, day: day === undefined ? undefined : formatDay(day), days: days && writeDates(days) }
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
    printWarnings(acceptedStockWarnings(project))
    console.log(json ? JSON.stringify(data, null, 2) : lines.join('\n'))
    if (!passed) process.exitCode = EXIT.shortfall
  })
