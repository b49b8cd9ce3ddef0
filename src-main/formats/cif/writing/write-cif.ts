// Short-term schedules: overlays, cancellations and new trains, as an update to the file that was imported.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf, listDays } from '../../../railway/calendar/day-set'
import { writeDays } from '../../../railway/calendar/days-entry'
import { DAY } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { masterTimetable } from '../../../railway/model/events'
import { nameOf } from '../../../railway/model/names'
import type { OnDays, Project } from '../../../railway/model/project'
import type { RevisedCall, Timetable } from '../../../railway/model/revision'
import type { Source } from '../../../railway/model/source'
import { withoutUnchanged } from '../../../railway/revision/changed-trains'
import { busRuns } from '../../exporting/bus-runs'
import type { ExportOptions } from '../../exporting/export-options'
import { publicTracks } from '../../exporting/public-tracks'
import { publishedTrains } from '../../exporting/published'
import { asOwnSource, dateOf, revisedTrips } from '../../exporting/revised-trips'
import { statedTurns, variantsOf } from '../../exporting/variants'
import { encodeText } from '../../io/text'
import { Associations } from '../associations'
import { dateIn } from '../records'
import { AssociationWriter } from './associations'
import { busSchedules } from './buses'
import { CifClock, type Timed } from './clock'
import { locationRecords } from './locations'
import { Names } from './names'
import { cifDate, fieldsOf, SCHEDULE, WIDTH, withFields } from './records'
import { factsFor, schedules, shortTerm, type Writing } from './schedules'

const HEADER = {
  identity: [2, 20],
  date: [22, 6],
  time: [28, 4],
  file: [32, 7],
  lastFile: [39, 7],
  kind: [46, 1],
  version: [47, 1],
  from: [48, 6],
  until: [54, 6],
} as const

/** A project that came from no CIF file is written whole: its master as permanent schedules, and then the changes. */
export function writeCif(given: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const date = dateOf(given, options)
  const names = new Names(given)
  const shared = { placeOf: (station: string) => names.placeOf(station), trackOf: publicTracks(given) }
  const isUpdate = given.source?.format === 'cif'
  const clock = new CifClock(given.timezone)
  const { dated, source, permanent } =
    given.source && isUpdate
      ? { dated: given, source: given.source, permanent: [] }
      : ownSource(given, date, { names, shared, clock })
  const variants = variantsOf(dated, plan)
  const { project, timetable } = variants
  const isFiner = ({ arrival = 0, departure = 0 }: RevisedCall): boolean => arrival % 30 !== 0 || departure % 30 !== 0
  if (withoutUnchanged(masterTimetable(given), plan).trains.some(({ calls }) => calls.some(isFiner)))
    options.onWarning?.('CIF has half minutes only, so times are rounded. To plan in them, set the resolution to 30.')

  const trips = revisedTrips(project, timetable, source, date)
  const associations = new AssociationWriter()
  const writing = { project, source, names, shared, clock, associations }
  const changes = [...groupBy(trips, ({ trip }) => trip?.id).values()].flatMap(ways => shortTerm(ways, writing))
  const buses = busRuns(given, plan).flatMap(bus => busSchedules(bus, date, writing))
  const clockWarning = clock.warning()
  if (clockWarning) options.onWarning?.(clockWarning)
  const knowsLinks = !isUpdate || source.tables?.associations !== undefined
  if (!knowsLinks && changes.length > 0)
    options.onWarning?.(
      'The project does not hold the source’s associations, so none is changed. Import it again, onto the project.',
    )
  const onEachDay = <Entry extends OnDays>(entries: Entry[]): (Entry & { day: Day })[] =>
    entries.flatMap(entry => (entry.days ? listDays(entry.days) : [date]).map(day => ({ ...entry, day })))
  const links = knowsLinks
    ? associations.lines(associationsOf(source), onEachDay(statedTurns(dated, variants)), onEachDay(timetable.shunts))
    : []
  const { from, until } = project.period ?? { from: date, until: date }
  const last = fieldsOf(source.tables?.header?.at(0)?.HD ?? '', HEADER)
  const header = withFields('HD', HEADER, {
    identity: `TPS.URAILSL.PD${cifDate(from)}`,
    date: dayFirst(dateOf({ ...project, date: undefined }, {})),
    time: '0000',
    file: 'RAILSLT',
    lastFile: last.file,
    kind: isUpdate ? 'U' : 'F',
    version: 'A',
    from: isUpdate && last.from ? last.from : dayFirst(from),
    until: isUpdate && last.until ? last.until : dayFirst(until),
  })
  const records = [header, ...names.placeRecords(), ...links, ...permanent, ...changes, ...buses, 'ZZ'].flatMap(each =>
    each.split('\n'),
  )
  return encodeText(records.map(record => `${record.padEnd(WIDTH)}\r\n`).join(''))
}

const dayFirst = (day: Day): string => cifDate(day).replace(/(..)(..)(..)/, '$3$2$1')

function associationsOf({ tables }: Source): Associations {
  const associations = new Associations()
  for (const { AA } of tables?.associations ?? []) associations.add(AA, at => dateIn(AA, at, 'importedFrom'))
  return associations
}

/** The master as permanent schedules, and as the source that those are. */
function ownSource(
  project: Project,
  date: Day,
  { names, shared, clock }: Pick<Writing, 'names' | 'shared' | 'clock'>,
): { dated: Project; source: Source; permanent: string[] } {
  const master = new Map(
    publishedTrains(project, masterTimetable(project)).map(({ train, calls }) => [train.id, calls]),
  )
  const permanent: string[][] = []
  const { project: dated, trains } = asOwnSource(project, train => {
    const usual = factsFor(train, project)
    const part = (master.get(train.id) ?? []).map(call => ({ call, late: { arrival: 0, departure: 0 } }))
    const whole: Timed = { days: train.days ? listDays(train.days) : [date], parts: [part], shift: 0 }
    return clock.timed(whole, nameOf(train)).map(({ days, parts: [timed] }, at) => {
      const id = at === 0 ? train.id : `${train.id} ${days[0]}`
      const facts = { ...usual, BS: withFields(usual.BS, SCHEDULE, { uid: names.newUid(id) }) }
      const rows = locationRecords(timed, { ...shared, rows: [], shift: 0, isPassenger: train.passenger })
      // A train that starts after 24:00 has a schedule of the next day.
      const later = Math.floor((timed[0].call?.departure ?? 0) / DAY)
      const own = days.map(day => day + later)
      permanent.push(schedules(facts, {}, own, rows))
      const shift = later * DAY - timed[0].late.departure
      return { id, facts, rows, shift, days: train.days && writeDays(daySetOf(own)) }
    })
  })
  return { dated, source: { format: 'cif', trains }, permanent: permanent.flat() }
}
