// How the trains of a railML file depend on each other: connections at stops, through portions, and rosters.
import { daysIn, daysInBoth, shiftedDays, type DaySet, type Period } from '../../railway/calendar/day-set'
import type { Duration } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { pairs, pushTo } from '../collections'
import { LONGEST_STAND } from '../driving/planned-turns'
import { linkBetween, type LinkedTrain, type LinkTerms, type StatedLink } from '../driving/stated-links'
import { bySequence as inOrder, readDuration } from './calls'
import type { OperatingDays } from './operating-days'
import type { XmlElement } from '../io/xml'

export interface LinkSource {
  timetable: XmlElement
  /** Each operational train, with all the parts that it holds and each way in which it runs. */
  trains: { element: XmlElement; parts: XmlElement[]; runs: LinkedTrain[] }[]
  stationOf: (ocpRef: string | undefined) => string | undefined
  calendar: OperatingDays
  period: Period
}

type Runs = readonly LinkedTrain[]

/** A train part in a roster, with the times that its vehicles need before and after it. */
interface Work {
  part: XmlElement
  before?: Duration
  after?: Duration
}

export function readLinks(source: LinkSource): StatedLink[] {
  const reader = new LinkReader(source)
  return [...reader.connections(), ...reader.portions(), ...reader.rosters()]
}

class LinkReader {
  /** By the id of a train, operational or commercial, or of a part. */
  private readonly runs = new Map<string | undefined, LinkedTrain[]>()
  private readonly parts: Map<string | undefined, XmlElement>

  constructor(private readonly source: LinkSource) {
    this.parts = new Map(source.timetable.all('trainParts', 'trainPart').map(part => [part.get('id'), part]))
    for (const { element, parts, runs } of source.trains) {
      for (const id of new Set([element, ...parts].flatMap(each => each.get('id') ?? [])))
        for (const run of runs) pushTo(this.runs, id, run)
    }
    for (const train of source.timetable.all('trains', 'train')) {
      const id = train.get('id')
      const held = train.all('trainPartSequence', 'trainPartRef').flatMap(part => this.runsOf(part.get('ref')))
      if (id !== undefined && !this.runs.has(id)) this.runs.set(id, [...new Set(held)])
    }
  }

  connections(): StatedLink[] {
    return [...this.parts].flatMap(([id, part]) =>
      part.all('ocpsTT', 'ocpTT').flatMap(call =>
        call.all('connections', 'connection').flatMap(connection => {
          const [station, other] = [call, connection].map(each => this.source.stationOf(each.get('ocpRef')))
          if (station !== (other ?? station) || connection.flag('nonConnection')) return []
          const [own, its] = [id, connection.get('trainPartRef') ?? connection.get('trainRef')].map(ref =>
            this.runsOf(ref),
          )
          const operation = connection.get('connOperation')?.toLowerCase()
          const isOperational = connection.get('connType') === 'operational'
          const isPortion = operation === 'join' || operation === 'split'
          const kind = operation === 'turnaround' ? 'turn' : isPortion || isOperational ? 'portion' : 'change'
          // Two trains that only cross may do so anywhere.
          if (operation === 'meet' && isOperational) return []
          const terms = {
            kind,
            station,
            min: readDuration(connection, 'minConnTime'),
            cost: connection.number('railslot:cost'),
            days: this.daysOf(connection),
          } as const
          // The other operations do not say which train waits, and the times do.
          return [
            ...(operation === 'isexpectedby' ? [] : between(its, own, terms)),
            ...(operation === 'iswaitingfor' ? [] : between(own, its, terms)),
          ]
        }),
      ),
    )
  }

  /** The coaches of a commercial train may go on in another operational train. */
  portions(): StatedLink[] {
    const commercial = this.source.timetable.all('trains', 'train').filter(train => train.get('type') === 'commercial')
    return commercial.flatMap(train => {
      const sequences = inOrder(train.all('trainPartSequence')).map(each =>
        each.all('trainPartRef').map(part => part.get('ref')),
      )
      return pairs(sequences).flatMap(([before, after]) =>
        before.flatMap(from => after.flatMap(to => this.onwardFrom(from, to, {}))),
      )
    })
  }

  rosters(): StatedLink[] {
    return this.source.timetable.all('rosterings', 'rostering').flatMap(roster => {
      const blockParts = new Map(roster.all('blockParts', 'blockPart').map(part => [part.get('id'), part]))
      const workOf = (block: XmlElement): Work[] =>
        inOrder(block.all('blockPartSequence')).flatMap(sequence => {
          const before = readDuration(sequence, 'preProcessingTime') ?? readDuration(roster, 'defaultPreProcessingTime')
          const after =
            readDuration(sequence, 'postProcessingTime') ?? readDuration(roster, 'defaultPostProcessingTime')
          const parts = sequence.all('blockPartRef').flatMap(part => blockParts.get(part.get('ref')) ?? [])
          return parts.filter(part => part.get('trainPartRef') !== undefined).map(part => ({ part, before, after }))
        })
      const blocks = new Map(roster.all('blocks', 'block').map(block => [block.get('id'), workOf(block)]))
      const link = (
        from: Work | undefined,
        to: Work | undefined,
        days: DaySet | undefined,
        daysLater?: number,
      ): StatedLink[] => {
        if (!from || !to) return []
        const min = (from.after ?? 0) + (to.before ?? 0) || undefined
        return this.onwardFrom(from.part.get('trainPartRef'), to.part.get('trainPartRef'), { days, min, daysLater })
      }
      // A block is worked on the days of its circulations, and on other days another may hold its trains.
      const circulations = groupBy(roster.all('circulations', 'circulation'), each => each.get('blockRef'))
      return [
        ...[...blocks].flatMap(([id, work]) =>
          pairs(work).flatMap(([from, to]) =>
            (circulations.get(id) ?? [from.part]).flatMap(each => link(from, to, this.daysOf(each, from.part))),
          ),
        ),
        ...roster.all('circulations', 'circulation').flatMap(each => {
          const [from, to] = ['blockRef', 'nextBlockRef'].map(key => blocks.get(each.get(key)))
          if (from === to) return []
          const [days, next] = [this.daysOf(each), each.get('nextOperatingPeriodRef')]
          if (next === undefined || next === each.get('operatingPeriodRef')) return link(from?.at(-1), to?.at(0), days)
          // A block that goes on another day ends in the depot, unless only a midnight lies between.
          const { period, calendar } = this.source
          const nextDays = daysIn(period, day => calendar.isOneOf(each, 'nextOperatingPeriodRef', day))
          return [1, -1]
            .flatMap(by =>
              link(from?.at(-1), to?.at(0), daysInBoth(days ?? daysIn(period), shiftedDays(nextDays, -by)), by),
            )
            .filter(turn => turn.to.time - turn.from.time <= LONGEST_STAND)
        }),
      ]
    })
  }

  /** The vehicles of one part go on as another: a turn where one train ends and the other starts, else a split or a join. */
  private onwardFrom(
    from: string | undefined,
    to: string | undefined,
    terms: Pick<LinkTerms, 'days' | 'min' | 'daysLater'>,
  ): StatedLink[] {
    const station = this.source.stationOf(
      inOrder(this.parts.get(from)?.all('ocpsTT', 'ocpTT') ?? [])
        .at(-1)
        ?.get('ocpRef'),
    )
    const [arriving, leaving] = [this.runsOf(from), this.runsOf(to)]
    if (station === undefined || arriving.some(run => leaving.includes(run))) return []
    const isTurn =
      arriving.every(({ calls }) => calls.at(-1)?.station === station) &&
      leaving.every(({ calls }) => calls.at(0)?.station === station)
    return between(arriving, leaving, { kind: isTurn ? 'turn' : 'portion', station, ...terms })
  }

  private daysOf(...elements: XmlElement[]): DaySet | undefined {
    const dated = elements.filter(each => ['operatingPeriodRef', 'startDate', 'endDate'].some(key => each.get(key)))
    if (dated.length === 0) return undefined
    return daysIn(this.source.period, day => dated.every(each => this.source.calendar.holdsOn(each, day)))
  }

  private runsOf(id: string | undefined): Runs {
    return this.runs.get(id) ?? []
  }
}

function between(arriving: Runs, leaving: Runs, terms: LinkTerms): StatedLink[] {
  return arriving.flatMap(from => leaving.flatMap(to => (from === to ? [] : (linkBetween(from, to, terms) ?? []))))
}
