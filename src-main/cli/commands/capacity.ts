import { Command } from 'commander'
import { readRevisionFile } from '../../formats/project/project-files'
import { defaultRoute, routeOfTrain } from '../../pictures/content/corridor-choice'
import { clockSpan, shortDate } from '../../railway/calendar/clock'
import { formatDay, requireDay, type Day } from '../../railway/calendar/day'
import { daysIn, isInPeriod, listDays } from '../../railway/calendar/day-set'
import { DAY, formatDuration, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { bandOf, type CapacityUse } from '../../railway/capacity/compression'
import { DEFAULT_GAPS, roomOn, trackInWords, useInWords, type Room, type Uses } from '../../railway/capacity/room'
import type { Span } from '../../railway/dates/spans'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Project, Train } from '../../railway/model/project'
import { hasPlan, type Timetable } from '../../railway/model/revision'
import { shortestRoute } from '../../railway/routes/routes'
import { checkTimetable } from '../../railway/rules/check'
import { commaList, examples, timeOfDay, wholeNumber } from '../options'
import { alignColumns, printWarnings } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { minutes } from '../study-options'

const LONGEST_RANGE: Duration = 7 * DAY

interface Flags {
  corridor?: string[]
  from?: Time
  until?: Time
  date?: string
  train?: string
  gaps: number
  leastGap?: Duration
  json?: boolean
}

async function readPlan(project: Project, path: string): Promise<Timetable> {
  const revision = await readRevisionFile(path)
  const fault = hasPlan(revision) ? checkTimetable(project, revision).faults.at(0)?.message : 'It holds no plan.'
  if (fault !== undefined) throw InputError.at('', `is not a valid answer to this project. ${fault}`).inFile(path)
  return revision
}

function daysOf({ period, date: own }: Project, date: string | undefined): (Day | undefined)[] {
  if (!period && date !== undefined) throw InputError.at('--date', 'needs a project with a period')
  if (!period) return [undefined]
  const [from, until = from] = (date ?? own ?? formatDay(period.from))
    .split('..')
    .map(text => requireDay(text, '--date'))
  if (!isInPeriod(period, from) || !isInPeriod(period, until) || until < from)
    throw InputError.at('--date', `must run forwards, within ${formatDay(period.from)}..${formatDay(period.until)}`)
  return listDays(daysIn({ from, until }))
}

function routeOf(project: Project, corridor: string[] | undefined, train: Train | undefined): string[] {
  const unknown = corridor?.find(id => !project.stations.has(id))
  if (unknown !== undefined) throw InputError.at('--corridor', `there is no station "${unknown}"`)
  const route = corridor ? shortestRoute(project, corridor) : train ? routeOfTrain(train.calls) : defaultRoute(project)
  if (!route || route.length < 2) throw InputError.at('--corridor', 'needs two stations or more that a line joins')
  return route
}

function describe(project: Project, room: Room, train: string | undefined): string[] {
  const hours = ({ from, until }: Span): string =>
    clockSpan({ origin: room.day, timezone: project.timezone }, from, until)
  const banded = (use: CapacityUse): string => `${useInWords(use)} ${bandOf(use.share).padEnd(6)}`
  const cells = (uses?: Uses): string[] =>
    uses ? [String(uses.whole.trains), banded(uses.whole), `${banded(uses.peak)} ${hours(uses.peak)}`] : []
  const isRevised = room.stretches.some(({ after }) => after)
  const heads = [
    'Trains',
    'Master',
    'Busiest two hours',
    ...(isRevised ? ['Trains', 'Revision', 'Busiest two hours'] : []),
  ]
  const gaps = room.stretches.flatMap(({ gaps }) =>
    [...groupBy(gaps, gap => `${gap.name}, ${trackInWords(gap)}`)].map(
      ([place, own]) =>
        `  ${place}: ${own.map(gap => `${hours(gap)} (${formatDuration(gap.until - gap.from)})`).join(', ')}`,
    ),
  )
  const { before, after } = room.paths
  const fits = [before && `${before.length} in the master`, after && `${after.length} in the revision`].filter(Boolean)
  const paths =
    fits.length > 0
      ? `More paths like ${train}, with nothing moved: ${fits.join(', ')}`
      : `Train ${train} has no path on this corridor to copy.`
  return [
    `Capacity used, ${room.day === undefined ? '' : `${shortDate(room.day)}, `}${hours(room)}:`,
    ...alignColumns([
      ['', ...heads],
      ...room.stretches.map(each => [`  ${each.name}`, ...cells(each.before), ...cells(each.after)]),
    ]),
    ...(gaps.length > 0
      ? [`Longest gaps for work in the ${isRevised ? 'revision' : 'master'}:`, ...gaps]
      : ['No gap for work is long enough.']),
    ...(train === undefined ? [] : [paths]),
  ]
}

export const command = new Command('capacity')
  .description('find where there is room on a corridor: capacity used (UIC 406), gaps for work, and spare paths')
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision of it, to set beside the master')
  .option('--corridor <STATIONS>', 'the ids of the ends of the line, and any between, with commas', commaList)
  .option('--from <TIME>', 'the start of the range (default: 00:00)', timeOfDay)
  .option('--until <TIME>', 'its end (default: a day later)', timeOfDay)
  .option('--date <DATE>', 'in a project with a period: a day, or FROM..UNTIL for each of several')
  .option('--train <ID>', 'count how many more of this train fit; without --corridor, on its route')
  .option('--gaps <N>', 'how many gaps to list for each track', wholeNumber(1), DEFAULT_GAPS)
  .option('--least-gap <MINUTES>', 'the shortest gap to list (default: 15)', minutes)
  .option('--json', 'print JSON')
  .addHelpText(
    'after',
    examples(
      'railslot capacity example.railslot revision.json --corridor HM,M --from 18:00 --until 24:00',
      'railslot capacity weeks.railslot --date 2026-03-02..2026-03-05 --from 22:00 --until 30:00 --gaps 1',
    ),
  )
  .action(async (projectPath: string, revisionPath: string | undefined, flags: Flags) => {
    const { from = 0, until = from + DAY, train, gaps, leastGap = 15 * MINUTE } = flags
    if (until <= from || until > LONGEST_RANGE) throw InputError.at('--until', 'must be after --from, and by 168:00')
    const { project } = await readProjectAndWarn(projectPath)
    const model = [...project.trains, ...project.extraTrains].find(({ id }) => id === train)
    if (train !== undefined && !model) throw InputError.at('--train', `there is no train with the id "${train}"`)
    const route = routeOf(project, flags.corridor, model)
    const plan = revisionPath === undefined ? undefined : await readPlan(project, revisionPath)
    const rooms = daysOf(project, flags.date).map(day =>
      roomOn(project, plan, { route, from, until, day, train, gaps, leastGap }),
    )
    const empty = rooms.find(({ stretches }) => stretches.length === 0)
    if (empty) throw InputError.at('--from', `the range lies outside the timetable. ${empty.notes[0]}`)
    const days = rooms.map(({ day, ...room }) => ({ date: day === undefined ? undefined : formatDay(day), ...room }))
    console.log(
      flags.json
        ? JSON.stringify({ days }, undefined, 2)
        : rooms.map(room => describe(project, room, train).join('\n')).join('\n\n'),
    )
    printWarnings(rooms.flatMap(({ notes }) => notes.map(message => ({ message }))))
  })
