import { groupBy } from '../../railway/group-by'
import { legsOf } from '../../railway/model/legs'
import type { Cost, Project, Train } from '../../railway/model/project'
import type { Shunt } from '../../railway/model/revision'

/** A train from one of its calls to a later one. */
export interface Part {
  train: Train
  first: number
  last: number
  /** Whether its stock comes out of the station's yard, and whether it goes into one. */
  fromYard?: boolean
  toYard?: boolean
  /** Whether its stock is stabled on a track of the station, for the next part or else to end its day. */
  isStabled?: boolean
  /** The closure that such stock stays for, if it forms no other part. */
  staysFor?: string
}

/** What one unit of stock runs: each part ends at the station where the next begins, and turns, is stabled or waits in the yard. */
export type Working = Part[]

export const wholeTrain = (train: Train): Part => ({ train, first: 0, last: train.calls.length - 1 })

export const isWhole = ({ train, first, last }: Part): boolean => first === 0 && last === train.calls.length - 1

export function isPlannedTurn(from: Part, to: Part): boolean {
  return from.train.forms === to.train.id && from.last === from.train.calls.length - 1 && to.first === 0
}

export function yardShuntsOf(workings: Working[]): Shunt[] {
  return workings
    .flat()
    .flatMap(({ train: { id: train, calls }, first, last, fromYard, toYard }) => [
      ...(fromYard ? [{ station: calls[first].station, train, move: 'fromYard' as const }] : []),
      ...(toYard ? [{ station: calls[last].station, train, move: 'toYard' as const }] : []),
    ])
}

/** What it costs to cancel the runs that no working covers, and to shunt. */
export function priceOf({ trains, weights }: Project, workings: Working[]): Cost {
  const parts = groupBy(workings.flat(), part => part.train)
  const legsIn = (part: Part): number => legsOf(part.train.calls, part).length
  const cancelled = trains.reduce((sum, train) => {
    const own = parts.get(train) ?? []
    return own.some(isWhole) ? sum : own.reduce((left, part) => left - legsIn(part), sum + legsIn(wholeTrain(train)))
  }, 0)
  const stabling = workings.flatMap(parts => [...parts, ...parts.slice(0, -1)]).filter(part => part.isStabled)
  return cancelled * weights.cancel + (yardShuntsOf(workings).length + stabling.length) * weights.shunt
}

/** The master's trains, whole, chained by their planned turns. */
export function masterWorkings({ trains }: Project): Working[] {
  const byId = new Map(trains.map(train => [train.id, train]))
  const formed = new Set(trains.map(train => train.forms))
  return trains
    .filter(train => !formed.has(train.id))
    .map(first => {
      const working: Working = []
      for (
        let train: Train | undefined = first;
        train;
        train = train.forms === undefined ? undefined : byId.get(train.forms)
      ) {
        working.push(wholeTrain(train))
      }
      return working
    })
}
