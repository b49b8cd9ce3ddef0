// Which arrival and which departure a connection joins.
import type { Connection, Project, Train } from './project'

/** A train, and an index into its own calls. */
export interface ConnectedCall {
  train: Train
  call: number
}

export interface ConnectedCalls {
  connection: Connection
  from: ConnectedCall
  to: ConnectedCall
}

/** A connection whose train the project does not have is void, and is left out. */
export function connectedCalls({ connections, trains, extraTrains }: Project): ConnectedCalls[] {
  if (connections.length === 0) return []
  const byId = new Map([...trains, ...extraTrains].map(train => [train.id, train]))
  return connections.flatMap(connection => {
    const [from, to] = [byId.get(connection.from), byId.get(connection.to)]
    return (from && to && callsOf(connection, from, to)) ?? []
  })
}

/** Where a train comes by twice, it is the shortest change that the master offers, or else the first calls. */
function callsOf(connection: Connection, from: Train, to: Train): ConnectedCalls | undefined {
  const here = ({ calls }: Train): number[] =>
    calls.flatMap(({ station }, index) => (station === connection.station ? [index] : []))
  let best: { calls: ConnectedCalls; wait: number } | undefined
  for (const arrives of here(from).filter(call => call > 0)) {
    for (const leaves of here(to).filter(call => call < to.calls.length - 1)) {
      const gap = (to.calls[leaves].departure ?? -Infinity) - (from.calls[arrives].arrival ?? Infinity)
      const wait = gap >= 0 ? gap : Infinity
      if (best && wait >= best.wait) continue
      best = { calls: { connection, from: { train: from, call: arrives }, to: { train: to, call: leaves } }, wait }
    }
  }
  return best?.calls
}

export const mustHold = ({ cost }: Connection): boolean => cost === undefined
