// Journeys that give a start, and then how long they run and wait. The journey's own figures come first, then those of
// its time demand type, its pattern and the timing link.
import type { Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import type { XmlElement } from '../io/xml'
import type { Journey, Passing, Pattern } from './journey'
import { lapsesOf, type Lapse, type Lapses } from './lapses'
import { found, idOf, refOf } from './values'

export class RunningTimes {
  private readonly demands = new Map<string, Lapses>()
  private readonly links = new Map<string | undefined, { from?: string; to?: string; runs: Lapse[] }>()

  take(element: XmlElement): boolean {
    const [{ name }, id] = [element, idOf(element)]
    if (name === 'TimeDemandType') this.demands.set(id, lapsesOf(element))
    if (name === 'TimingLink' || name === 'ServiceLink') {
      const [from, to] = [refOf(element, 'FromPointRef'), refOf(element, 'ToPointRef')]
      this.links.set(id, { from, to, runs: lapsesOf(element, id).runs })
    }
    // A service link has its distance too.
    return name === 'TimeDemandType' || name === 'TimingLink'
  }

  /** A link may reach past points of the pattern, which then have no times. */
  passingsOf(journey: Journey, start: Time, { points, lapses }: Pattern): Passing[] {
    const { id, demand } = journey
    const sources = [journey.lapses, ...(demand === undefined ? [] : [found(this.demands, demand, id)]), lapses]
    const holds = (lapse: Lapse): boolean => lapse.seconds !== undefined && (lapse.demand ?? demand) === demand
    const runs = [
      ...sources.flatMap(each => each.runs),
      ...points.flatMap(({ onward }) => this.links.get(onward)?.runs ?? []),
    ].filter(holds)
    const waits = [...sources, ...points.map(point => point.lapses)].flatMap(each => each.waits).filter(holds)

    const passings: Passing[] = [{ at: points.at(0)?.id, departure: start }]
    for (let [index, time] = [0, start]; index < points.length - 1;) {
      const { point, onward } = points[index]
      const endOf = ({ at }: Lapse): number => {
        const to = this.links.get(at)?.to
        return to === undefined ? index + 1 : points.findIndex((each, place) => place > index && each.point === to)
      }
      const leaving = runs.filter(({ at }) => (onward ? at === onward : this.links.get(at)?.from === point))
      const next = Math.min(...leaving.map(endOf).filter(end => end > index))
      const run = leaving.find(each => endOf(each) === next)?.seconds
      if (run === undefined) throw InputError.at(id, `has no passing times, and no running time on from ${point}`)
      const wait = waits.find(({ at }) => at === points[next].id || at === points[next].point)?.seconds ?? 0
      passings.push({ at: points[next].id, arrival: time + run, departure: time + run + wait })
      ;[index, time] = [next, time + run + wait]
    }
    return passings
  }
}
