// How the trains of a railML file depend on each other: connections at stops, through portions, and rosters.
import { daysIn, type DaySet, type Period } from '../../railway/calendar/day-set'
import type { Duration } from '../../railway/calendar/time'
import { pairs, pushTo } from '../collections'
import { linkBetween, type LinkedTrain, type LinkTerms, type StatedLink } from '../driving/stated-links'
import type { OperatingDays } from './operating-days'
import { XmlElement } from '../io/xml'

export interface LinkSource {
  timetable: XmlElement
  /** Each operational train, with all the parts that it holds and each way in which it runs. */
  trains: { element: XmlElement; parts: XmlElement[]; runs: LinkedTrain[] }[]
  stationOf: (ocpRef: string | undefined) => string | undefined
  durationOf: (element: XmlElement, attribute: string) => Duration | undefined
  calendar: OperatingDays
  period: Period
}

type Runs = readonly LinkedTrain[]

const inOrder = (elements: XmlElement[]): XmlElement[] =>
  elements.toSorted((a, b) => (a.number('sequence') ?? 0) - (b.number('sequence') ?? 0))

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
          if (station !== (other ?? station)) return []
          const [own, its] = [id, connection.get('trainPartRef') ?? connection.get('trainRef')].map(ref =>
            this.runsOf(ref),
          )
          const operation = connection.get('connOperation')?.toLowerCase()
          const isOperational = connection.get('connType') === 'operational'
          const isPortion = operation === 'join' || operation === 'split'
          const kind = operation === 'turnaround' ? 'turn' : isPortion || isOperational ? 'portion' : 'change'
          // Two trains that only cross may do so anywhere.
          if (operation === 'meet' && isOperational) return []
          const terms = { kind, station, min: this.source.durationOf(connection, 'minConnTime') } as const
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
        before.flatMap(from => after.flatMap(to => this.onwardFrom(from, to, undefined))),
      )
    })
  }

  rosters(): StatedLink[] {
    return this.source.timetable.all('rosterings', 'rostering').flatMap(roster => {
      const blockParts = new Map(roster.all('blockParts', 'blockPart').map(part => [part.get('id'), part]))
      const workOf = (block: XmlElement): XmlElement[] =>
        inOrder(block.all('blockPartSequence'))
          .flatMap(each => each.all('blockPartRef').flatMap(part => blockParts.get(part.get('ref')) ?? []))
          .filter(part => part.get('trainPartRef') !== undefined)
      const blocks = new Map(roster.all('blocks', 'block').map(block => [block.get('id'), workOf(block)]))
      const link = (
        from: XmlElement | undefined,
        to: XmlElement | undefined,
        days: DaySet | undefined,
      ): StatedLink[] => (from && to ? this.onwardFrom(from.get('trainPartRef'), to.get('trainPartRef'), days) : [])
      return [
        ...[...blocks.values()].flatMap(work => pairs(work).flatMap(([from, to]) => link(from, to, this.daysOf(from)))),
        ...roster.all('circulations', 'circulation').flatMap(each => {
          // A block that goes on another day ends in the depot, however soon the same one starts again.
          if (each.get('operatingPeriodRef') !== (each.get('nextOperatingPeriodRef') ?? each.get('operatingPeriodRef')))
            return []
          const [from, to] = ['blockRef', 'nextBlockRef'].map(key => blocks.get(each.get(key)))
          return from === to ? [] : link(from?.at(-1), to?.at(0), this.daysOf(each))
        }),
      ]
    })
  }

  /** The vehicles of one part go on as another: a turn where one train ends and the other starts, else a split or a join. */
  private onwardFrom(from: string | undefined, to: string | undefined, days: DaySet | undefined): StatedLink[] {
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
    return between(arriving, leaving, { kind: isTurn ? 'turn' : 'portion', station, days })
  }

  private daysOf(element: XmlElement): DaySet | undefined {
    const ref = element.get('operatingPeriodRef')
    if (ref === undefined) return undefined
    const holder = new XmlElement(element.name, {}, element.line)
    holder.children.push(new XmlElement('operatingPeriodRef', { ref }, element.line))
    return daysIn(this.source.period, day => this.source.calendar.runsOn(holder, day))
  }

  private runsOf(id: string | undefined): Runs {
    return this.runs.get(id) ?? []
  }
}

function between(arriving: Runs, leaving: Runs, terms: LinkTerms): StatedLink[] {
  return arriving.flatMap(from => leaving.flatMap(to => (from === to ? [] : (linkBetween(from, to, terms) ?? []))))
}
