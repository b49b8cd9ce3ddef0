import type { Day } from '../../railway/calendar/day'
import type { Period } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { sum } from '../collections'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import type { StatedTimetable, StatedTrain } from '../importing/stated-timetable'
import { byTheClock, withMovedRuns } from '../importing/wall-clock'
import { bySequence, readCalls, utcOffsetOf } from './calls'
import { joinedJourneys, journeysOf, type CallsOf, type Journey } from './journeys'
import { readLinks } from './links'
import { readOperatingDays } from './operating-days'
import { readInfrastructure } from './read-infrastructure'
import { asSource, sourceTables } from './source-facts'
import { readTrackStates } from './track-states'
import { parseXml, type XmlElement } from '../io/xml'

/** A train is a row of sequences. The parts in one sequence are coupled, or run on different days. */
interface RailmlTrain {
  element: XmlElement
  sequences: XmlElement[][]
  /** The sequences of each secondary run: another start, middle or end, on some days. */
  secondary: XmlElement[][][]
}

const IGNORED = new Set(['infrastructureVisualizations', 'trackElements', 'ocsElements', 'engine', 'wagon'])

const byPosition = (references: XmlElement[]): XmlElement[] =>
  references.toSorted((a, b) => (a.number('position') ?? 0) - (b.number('position') ?? 0))
const byId = (elements: XmlElement[]): Map<string | undefined, XmlElement> =>
  new Map(elements.map(element => [element.get('id') ?? '', element]))

export function readRailml(text: string, knownZone: string | undefined, notes: Notes): Schedule {
  const root = parseXml([text], { ignored: IGNORED })
  if (root.name.toLowerCase() !== 'railml') throw InputError.at('', `is XML but not railML: its root is <${root.name}>`)
  const version = root.get('version') ?? '2'
  if (!version.startsWith('2')) throw InputError.at('', `is railML ${version}, and only 2.x is read`)
  const timetable = root.first('timetable')
  if (!timetable?.first('trainParts', 'trainPart')) {
    throw InputError.at('', `holds no timetable${root.first('infrastructure') ? ', only infrastructure' : ''}`)
  }

  const infrastructure = readInfrastructure(root, notes)
  const ocpIds = new Map([...infrastructure.points].map(([id, station]) => [station.id, id]))
  const categories = byId(timetable.all('categories', 'category'))
  const lengths = formationLengths(root)
  const trains = withSecondaryRuns(findTrains(timetable, notes))
  const lengthOf = (part: XmlElement): number => {
    const formation = part.first('formationTT')
    return formation?.number('length') ?? lengths.get(formation?.get('formationRef')) ?? 0
  }
  const categoryOf = (part: XmlElement | undefined): XmlElement | undefined => categories.get(part?.get('categoryRef'))
  const undertakings = byId(root.all('metadata', 'organizationalUnits', 'railwayUndertaking'))
  const operatorOf = (part: XmlElement): string | undefined => {
    const bound = undertakings.get(part.first('organizationalUnitBinding', 'railwayUndertaking')?.get('ref'))
    return part.get('operator') ?? bound?.get('name') ?? bound?.get('code')
  }
  const statedTrain = (element: XmlElement, journey: Journey): StatedTrain => {
    const { parts, days } = journey
    const [[first]] = parts
    const ofTrain = categoryOf(element.first('trainPartSequence'))
    const category = categoryOf(first) ?? ofTrain
    const takesPassengers = (part: XmlElement): boolean => {
      const own = categoryOf(part) ?? category
      return part.flag('railslot:passenger') ?? (own?.get('trainUsage') !== 'goods' && !own?.flag('deadrun'))
    }
    const names = ['trainNumber', 'name', 'code', 'id'].flatMap(key => [element.get(key), first.get(key)])
    const number = names.find(Boolean) ?? 'train'
    return {
      id: element.get('railslot:id') ?? number,
      number,
      days,
      category: category?.get('code') ?? category?.get('abbreviation') ?? category?.get('name'),
      length: Math.max(...parts.map(coupled => sum(coupled.map(lengthOf)))) || undefined,
      operator: operatorOf(first),
      passenger: parts.flat().some(takesPassengers),
      ...asSource(element, journey, station => ocpIds.get(station) ?? station),
    }
  }
  const callsOf: CallsOf = (part, holds) => readCalls(part, infrastructure, holds)

  const own = (name: string): string | undefined => timetable.get(`railslot:${name}`) ?? root.get(`railslot:${name}`)
  const isOwn = own('name') !== undefined
  const timezone = own('timezone') ?? knownZone ?? infrastructure.timezone
  // Our own export has the times of a project, unless it says otherwise.
  const isByTheClock = !isOwn || timetable.flag('railslot:byTheClock')

  const calendar = readOperatingDays(timetable)
  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const withRuns = trains.map(({ element, sequences, secondary }) => {
      const journeys = [sequences, ...secondary].flatMap(each => journeysOf(each, callsOf, calendar, around))
      const whole = secondary.length > 0 ? joinedJourneys(journeys) : journeys
      const timed = whole.map(journey => {
        const train = statedTrain(element, journey)
        return {
          train,
          ways: isByTheClock ? byTheClock([train], around, timezone, notes, utcOffsetOf(journey.parts[0][0])) : [train],
        }
      })
      const runs = timed.flatMap(({ train, ways }) => withMovedRuns(train, ways))
      return { element, parts: [sequences, ...secondary].flat(2), runs, timed }
    })
    const running = withRuns.flatMap(({ timed }) => timed.flatMap(({ ways }) => ways))
    const stationOf = (ref = ''): string | undefined => infrastructure.points.get(ref)?.id
    const isOneDayOnly = isOwn && !calendar.span
    const stateDays = { calendar, read: { from: kept.from, until: around.until + 1 }, isOneDayOnly, timezone }
    return {
      name: own('name') ?? timetable.get('name'),
      timezone,
      isOneDayOnly,
      lists: running.some(({ calls }) => calls.some(call => !call.stop)) ? 'junctions' : 'stops',
      trains: running,
      stations: new Map([...infrastructure.points.values()].map(station => [station.id, station])),
      sections: infrastructure.sections,
      closedTracks: { firstDay: kept.from, closures: readTrackStates(infrastructure.tracks, stateDays, notes) },
      source: { format: 'railml', tables: sourceTables(root, infrastructure) },
      links: readLinks({ timetable, trains: withRuns, stationOf, calendar, period: around }),
    }
  }
  const countOn = (day: Day): number =>
    trains.filter(({ sequences, secondary }) =>
      [sequences, ...secondary].flat(2).some(part => calendar.runsOn(part, day)),
    ).length
  return { span: calendar.span, countOn, read }
}

const isGivenUp = (element: XmlElement): boolean =>
  ['cancelled', 'notAvailable'].includes(element.get('pathStatus') ?? '')

/** The operational trains, and any part that none of them holds. Commercial trains tell of the same parts again. */
function findTrains(timetable: XmlElement, notes: Notes): RailmlTrain[] {
  const all = timetable.all('trainParts', 'trainPart')
  const parts = byId(all)
  const elements = timetable.all('trains', 'train')
  const operational = elements.filter(train => train.get('type') !== 'commercial')
  const trains = (operational.length > 0 ? operational : elements).map(element => ({
    element,
    sequences: bySequence(element.all('trainPartSequence')).map(sequence =>
      byPosition(sequence.all('trainPartRef')).map(reference => {
        const part = parts.get(reference.get('ref'))
        if (!part) throw reference.error('ref', 'is not a train part of this file')
        return { part, isCancelled: part.flag('cancellation') || isGivenUp(sequence) }
      }),
    ),
  }))
  const held = new Set(trains.flatMap(train => train.sequences.flat().map(({ part }) => part)))
  const loose = all
    .filter(part => !held.has(part))
    .map(part => ({ element: part, sequences: [[{ part, isCancelled: part.flag('cancellation') }]] }))
  return [...trains, ...loose].flatMap(({ element, sequences }) => {
    const running = sequences.map(choices => choices.flatMap(({ part, isCancelled }) => (isCancelled ? [] : part)))
    if (!element.flag('cancellation') && !isGivenUp(element) && running.flat().length > 0)
      return [{ element, sequences: running, secondary: [] }]
    notes.skipped('Trains that are cancelled or have no parts', element.get('trainNumber') ?? element.get('id'))
    return []
  })
}

/** A secondary run belongs to the primary train of its number. */
function withSecondaryRuns(trains: RailmlTrain[]): RailmlTrain[] {
  const isSecondary = ({ element }: RailmlTrain): boolean => element.get('scope')?.startsWith('secondary') ?? false
  const byNumber = groupBy(trains, ({ element }) => element.get('trainNumber') ?? element)
  return trains.filter(train => {
    const namesakes = isSecondary(train) ? byNumber.get(train.element.get('trainNumber') ?? train.element) : undefined
    const primary = namesakes?.find(other => !isSecondary(other)) ?? namesakes?.[0] ?? train
    if (primary !== train) primary.secondary.push(train.sequences)
    return primary === train
  })
}

function formationLengths(root: XmlElement): Map<string | undefined, number | undefined> {
  const vehicles = byId(root.all('rollingstock', 'vehicles', 'vehicle'))
  const lengthOf = (reference: XmlElement): number =>
    (vehicles.get(reference.get('vehicleRef'))?.number('length') ?? 0) * (reference.number('vehicleCount') ?? 1)
  return new Map(
    root.all('rollingstock', 'formations', 'formation').map(formation => {
      const added = sum(formation.all('trainOrder', 'vehicleRef').map(lengthOf))
      return [formation.get('id') ?? '', formation.number('length') ?? (added || undefined)]
    }),
  )
}
