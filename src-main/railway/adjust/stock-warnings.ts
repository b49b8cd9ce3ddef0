// A train that is cancelled by hand takes its planned turns, splits and joins with it, and no plan replaces them.
import type { Day } from '../calendar/day'
import { daySetOf } from '../calendar/day-set'
import { daysInWords } from '../calendar/days-in-words'
import { DAY, formatClock } from '../calendar/time'
import { linksIn, type TrainRun } from '../dates/links'
import { happensOn, occurrencesOf } from '../dates/occurrence'
import { groupBy } from '../group-by'
import { mustHold } from '../model/connections'
import { nameOf } from '../model/names'
import { cancelledByHand } from '../model/pins'
import type { Connection, Project } from '../model/project'
import type { Warning } from '../model/warning'
import { placeName } from '../routes/routes'

/** How runs hand on their stock, with a period or without. */
interface Workings {
  cancelled: TrainRun[]
  isCancelled(run: TrainRun): boolean
  before(run: TrainRun): TrainRun | undefined
  after(run: TrainRun): TrainRun | undefined
  /** The splits and joins of a run, each with the other train. */
  coupledWith(run: TrainRun): { connection: Connection; other: TrainRun }[]
}

/** Says which train is left without stock, and which stock is left standing, where and from when. */
export function cancelledStockWarnings(project: Project): Warning[] {
  if (cancelledByHand(project.pins).size === 0) return []
  const workings = project.period ? datedWorkings(project) : plainWorkings(project)
  const found = workings.cancelled.flatMap(run =>
    [...couplingTroubles(project, workings, run), ...turnTroubles(project, workings, run)].map(trouble => ({
      ...trouble,
      day: run.day,
    })),
  )
  const when = (days: Day[]): string => (project.period ? ` on ${daysInWords(daySetOf(days))}` : '')
  return [...groupBy(found, ({ trains, effect }) => `${trains} ${effect}`).values()].map(alike => ({
    kind: 'cancelled-stock',
    message: `${alike[0].trains} cancelled by hand${when(alike.map(({ day }) => day))}. ${alike[0].effect}`,
  }))
}

export const STOCK_TO_ARRANGE = 'stock-to-arrange'

/** Those of cancellations that were accepted. The master has neither the train nor its turns, so only these tell. */
export const acceptedStockWarnings = ({ stockToArrange = [] }: Project): Warning[] =>
  stockToArrange.map(message => ({ kind: STOCK_TO_ARRANGE, message }))

/** All that is still to be arranged, once each. */
export const stockToArrangeIn = (project: Project): string[] => [
  ...new Set([...acceptedStockWarnings(project), ...cancelledStockWarnings(project)].map(({ message }) => message)),
]

interface Trouble {
  /** `Train 1 is`, or `Trains 1 and 2 are` */
  trains: string
  effect: string
}

function trainsAre(runs: TrainRun[]): string {
  const names = new Intl.ListFormat('en-GB').format(runs.map(({ thing }) => nameOf(thing)))
  return runs.length === 1 ? `Train ${names} is` : `Trains ${names} are`
}

/** Of all the cancelled trains that follow each other in one working, given for the first of them. */
function turnTroubles(project: Project, workings: Workings, first: TrainRun): Trouble[] {
  const feeder = workings.before(first)
  if (feeder && workings.isCancelled(feeder)) return []
  const gap = [first]
  let onward = workings.after(first)
  for (
    ;
    onward && workings.isCancelled(onward) && gap.length <= workings.cancelled.length;
    onward = workings.after(onward)
  )
    gap.push(onward)

  const lastCall = ({ thing: { calls } }: TrainRun) => calls[calls.length - 1]
  const [from, to] = [first.thing.calls[0].station, lastCall(gap[gap.length - 1]).station]
  const [origin, destination] = [from, to].map(id => placeName(project, 'station', id))
  const clock = (time = 0): string => formatClock(project.period ? time % DAY : time)
  const leaves = clock(onward?.thing.calls[0].departure)
  const effects: string[] = []
  if (from !== to && onward)
    effects.push(
      `Train ${nameOf(onward.thing)}, due out of ${destination} at ${leaves}, has no stock: find it other stock, or cancel it too.`,
    )
  if (feeder) {
    const until = from === to && onward ? ` until train ${nameOf(onward.thing)} takes it at ${leaves}` : ''
    effects.push(
      `The stock of train ${nameOf(feeder.thing)}, due in at ${clock(lastCall(feeder).arrival)}, is left at ${origin}${until}. The plan keeps no track for it: arrange where it stands.`,
    )
  }
  if (from !== to && !onward && (feeder || gap.length > 1))
    effects.push(`The stock does not end its working at ${destination}, where it may be needed next.`)
  return effects.length > 0 ? [{ trains: trainsAre(gap), effect: effects.join(' ') }] : []
}

function couplingTroubles(project: Project, workings: Workings, run: TrainRun): Trouble[] {
  return workings
    .coupledWith(run)
    .filter(({ other }) => !workings.isCancelled(other))
    .map(({ connection, other }) => {
      const [name, station] = [nameOf(other.thing), placeName(project, 'station', connection.station)]
      const effect =
        connection.from === run.thing.id
          ? `Train ${name} lacks the portion that it was to take from it at ${station}: find it other stock, or cancel it too.`
          : `The portion that train ${name} was to hand to it is left at ${station}. The plan keeps no track for it: arrange where it stands.`
      return { trains: trainsAre([run]), effect }
    })
}

function plainWorkings(project: Project): Workings {
  const ids = cancelledByHand(project.pins)
  const runs = new Map<string | undefined, TrainRun>(
    [...project.trains, ...project.extraTrains].map(thing => [thing.id, { thing, day: 0 }]),
  )
  const formers = new Map(project.trains.map(({ id, forms }) => [forms, id]))
  return {
    cancelled: [...ids].flatMap(id => runs.get(id) ?? []),
    isCancelled: ({ thing }) => ids.has(thing.id),
    before: ({ thing }) => runs.get(formers.get(thing.id)),
    after: ({ thing }) => runs.get(thing.forms),
    coupledWith: ({ thing: { id } }) =>
      project.connections.filter(mustHold).flatMap(connection => {
        const other = runs.get(
          connection.from === id ? connection.to : connection.to === id ? connection.from : undefined,
        )
        return other ? [{ connection, other }] : []
      }),
  }
}

function datedWorkings(project: Project): Workings {
  const links = linksIn(project)
  const portionsFrom = (run: TrainRun) => links.connectionsFrom(run).filter(({ connection }) => mustHold(connection))
  return {
    cancelled: project.pins.flatMap(pin => {
      const thing = pin.runs === false && links.trains.get(pin.train)
      return thing ? occurrencesOf(pin).flatMap(({ day }) => (happensOn(thing, day) ? [{ thing, day }] : [])) : []
    }),
    isCancelled: run => links.pinsOf(run).some(({ runs }) => runs === false),
    before: run => links.turnsOf(run).find(({ thing }) => thing.forms === run.thing.id),
    after: run => links.formedBy(run),
    coupledWith: run => [
      ...portionsFrom(run).map(({ connection, to }) => ({ connection, other: to })),
      ...links.partnersOf(run).flatMap(other =>
        portionsFrom(other)
          .filter(({ to }) => to.thing === run.thing && to.day === run.day)
          .map(({ connection }) => ({ connection, other })),
      ),
    ],
  }
}
