import type { OptionSpec } from '../../engine'
import type { Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Project, Station } from '../../railway/model/project'
import type { StepWriter } from './step-writer'
import { stationOf } from './track-resources'
import type { Part, Working } from './workings'

const ownArrival = ({ train: { calls }, last }: Part): Time | undefined =>
  calls[last].actual?.arrival ?? calls[last].arrival

/** Stock's time in a yard. The places are resources only where the yard could otherwise overflow. */
export class YardSteps {
  /** For each such yard, its places that do not hold an idle unit throughout. Stock to be taken stands in the first. */
  private readonly tight = new Map<Station, { places: number[]; taken: number }>()

  constructor(
    private readonly project: Project,
    private readonly writer: StepWriter,
    workings: Working[],
    private readonly horizon: Time,
  ) {
    const heads = workings.map(([first]) => first).filter(part => part.fromYard)
    const arrivals = workings.flat().filter(part => part.toYard)
    for (const [station, coming] of groupBy(arrivals, part => this.stationAt(part, part.last))) {
      const { places = 0, stock = [] } = station.yard ?? {}
      if (stock.length + coming.length <= places) continue
      const taken = heads.filter(part => this.stationAt(part, part.first) === station).length
      const inUse = Array.from({ length: places - stock.length + taken }, () => writer.builder.addResource())
      this.tight.set(station, { places: inUse, taken: 0 })
    }
  }

  /** Before a working's first part. Returns the steps that its departure follows. */
  addBefore(part: Part, owner: number): number[] {
    const yard = part.fromYard ? this.tight.get(this.stationAt(part, part.first)) : undefined
    if (!yard) return []
    const options = [{ claims: [{ resource: yard.places[yard.taken++], gap: 0 }] }]
    return [this.writer.addPlain([], { owner, earliest: 0, latest: 0, options })]
  }

  /** From a part's arrival until the stock is needed again. */
  addStay(after: number, part: Part, owner: number): number {
    const ownTime = ownArrival(part)
    const station = this.stationAt(part, part.last)
    const minDuration = station.minTurn
    const places = this.tight.get(station)?.places
    const options: OptionSpec[] = places?.map(resource => ({ minDuration, claims: [{ resource, gap: 0 }] })) ?? [
      { minDuration },
    ]
    // With no place at all, the step can never be reached.
    return this.writer.addPlain(
      [after],
      options.length > 0 ? { owner, ownTime, options } : { owner, earliest: 1, latest: 0 },
    )
  }

  /** After a working's last part: its exit, or undefined where it leaves no place taken. */
  addAfter(after: number, part: Part, owner: number): number | undefined {
    if (!part.toYard || !this.tight.has(this.stationAt(part, part.last))) return undefined
    return this.writer.addPlain([this.addStay(after, part, owner)], { owner, earliest: this.horizon })
  }

  private stationAt({ train }: Part, call: number): Station {
    return stationOf(this.project, train.calls[call].station)
  }
}
