import type { Project, Train } from '../../railway/project'

/** A train from one of its calls to a later one. */
export interface Part {
  train: Train
  first: number
  last: number
}

/** What one unit of stock runs: each part ends at the station where the next begins, and turns there. */
export type Working = Part[]

export const wholeTrain = (train: Train): Part => ({ train, first: 0, last: train.calls.length - 1 })

export const isWhole = ({ train, first, last }: Part): boolean => first === 0 && last === train.calls.length - 1

export function isPlannedTurn(from: Part, to: Part): boolean {
  return from.train.forms === to.train.id && from.last === from.train.calls.length - 1 && to.first === 0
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
