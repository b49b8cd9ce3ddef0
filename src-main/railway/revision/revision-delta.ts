import type { RevisedCall, RevisedTrain, Revision, Timetable } from '../model/revision'

/** A revision in which each train that runs just as in the master is given by its index there. */
export type RevisionDelta = Omit<Revision, 'trains'> & { trains: (RevisedTrain | number)[] }

export function revisionDelta(master: Timetable, revision: Revision): RevisionDelta {
  const indices = new Map(master.trains.map(({ id }, index) => [id, index]))
  const trains = revision.trains.map(train => {
    const index = indices.get(train.id)
    return index !== undefined && areSame(train.calls, master.trains[index].calls) ? index : train
  })
  return { ...revision, trains }
}

export function wholeRevision(master: Timetable, delta: RevisionDelta): Revision {
  return { ...delta, trains: delta.trains.map(train => (typeof train === 'number' ? master.trains[train] : train)) }
}

const FIELDS = ['station', 'arrival', 'departure', 'track', 'line', 'cancelled'] as const

function areSame(calls: readonly RevisedCall[], others: readonly RevisedCall[]): boolean {
  const isSame = (call: RevisedCall, index: number): boolean =>
    FIELDS.every(field => call[field] === others[index][field])
  return calls.length === others.length && calls.every(isSame)
}
