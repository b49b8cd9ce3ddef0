import { groupBy } from '../../railway/group-by'
import { connectedCalls, mustHold, type ConnectedCall, type ConnectedCalls } from '../../railway/model/connections'
import type { Call, Cost, Project, Train } from '../../railway/model/project'
import type { StepWriter } from './step-writer'
import type { Part } from './workings'

/** One way in which a train can take part in a connection: by a step at the station, or on a route that misses it. */
interface Side {
  step: number
  calls: boolean
}

/** The master's own gap stands in for a `min` that it does not keep. */
function leastGap({ connection, from, to }: ConnectedCalls): number {
  const { arrival } = from.train.calls[from.call]
  const { departure } = to.train.calls[to.call]
  return arrival === undefined || departure === undefined
    ? connection.min
    : Math.min(connection.min, departure - arrival)
}

/** Connections as ties, from the step that begins with one train's arrival to that which begins with the other's departure. */
export class ConnectionTies {
  private readonly connections: ConnectedCalls[]
  private readonly byFeeder: Map<Train, ConnectedCalls[]>
  private readonly extras: ReadonlySet<Train>
  /** For each connected train and each of its routes, the step of each run that is not cancelled. */
  private readonly runs = new Map<Train, Map<Call[], Map<number, number>>>()

  constructor(
    project: Project,
    private readonly writer: StepWriter,
  ) {
    this.connections = connectedCalls(project).filter(
      ({ connection, to }) => !mustHold(connection) || to.train.calls[to.call].actual?.departure === undefined,
    )
    this.byFeeder = groupBy(this.connections, ({ from }) => from.train)
    this.extras = new Set(project.extraTrains)
    for (const { from, to } of this.connections) for (const { train } of [from, to]) this.runs.set(train, new Map())
  }

  /** What a connection that must hold asks of a turn. The search for one train's path cannot see a tie with itself. */
  leastTurn(arriving: Part, leaving: Part): number {
    const joining = (this.byFeeder.get(arriving.train) ?? []).filter(
      ({ connection, from, to }) =>
        mustHold(connection) && from.call === arriving.last && to.train === leaving.train && to.call === leaving.first,
    )
    return Math.max(0, ...joining.map(leastGap))
  }

  /** Call once the trains are written. Returns the price of the connections that cancelling has lost. */
  add(): Cost {
    if (this.connections.length === 0) return 0
    this.writer.meanings.forEach((meaning, step) => {
      const routes = meaning?.kind === 'section' ? this.runs.get(meaning.train) : undefined
      if (meaning && routes)
        routes.set(meaning.calls, (routes.get(meaning.calls) ?? new Map()).set(meaning.index, step))
    })
    return this.connections.reduce((price, each) => price + this.tie(each), 0)
  }

  private tie(calls: ConnectedCalls): Cost {
    const { connection, from, to } = calls
    const breakCost = connection.cost
    const [feeders, onward] = [this.sidesOf(from, 'arrival'), this.sidesOf(to, 'departure')]
    if (feeders.length === 0 || onward.length === 0) {
      // An extra train that has no track to run on is never placed.
      const isVoid =
        (this.extras.has(from.train) && feeders.length === 0) || (this.extras.has(to.train) && onward.length === 0)
      if (!breakCost || isVoid) return 0
      if (!this.extras.has(from.train) && !this.extras.has(to.train)) return breakCost
      // An extra train pays only if it is placed.
      const first = this.addStandIn()
      for (const { step } of [...feeders, ...onward])
        this.writer.builder.tie({ first, second: step, gap: Infinity, breakCost })
      return 0
    }
    for (const first of feeders) {
      for (const second of onward) {
        const gap = first.calls && second.calls ? leastGap(calls) : Infinity
        if (gap < Infinity || breakCost)
          this.writer.builder.tie({ first: first.step, second: second.step, gap, breakCost })
      }
    }
    return 0
  }

  /** None where the train is cancelled there. Routes that end together share their last step. */
  private sidesOf({ train, call }: ConnectedCall, field: 'arrival' | 'departure'): Side[] {
    const sides = [...(this.runs.get(train) ?? [])].flatMap(([calls, runs]): Side[] => {
      const index = train.otherRoutes.find(route => route.calls === calls)?.ownCalls.indexOf(call) ?? call
      const run = runs.get(index < 0 ? 0 : field === 'arrival' ? index - 1 : index)
      if (run === undefined) return []
      return [
        index < 0 || field === 'departure'
          ? { step: run, calls: index >= 0 }
          : { step: this.writer.successorOf(run), calls: true },
      ]
    })
    return [...new Map(sides.map(side => [side.step, side])).values()]
  }

  /** A step that every plan takes. */
  private addStandIn(): number {
    this.writer.builder.addTrain()
    const step = this.writer.addPlain([], { latest: 0 })
    this.writer.addPlain([step], { latest: 0 })
    return step
  }
}
