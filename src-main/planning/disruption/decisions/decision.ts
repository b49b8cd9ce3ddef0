import { journeysOf } from '../../../railway/model/journeys'
import { cancelledStretches, type CallRange } from '../../../railway/model/legs'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { stockMovesOf, type PartEnd } from '../../../railway/model/stock-moves'

/** A stretch of a train: one that is cancelled, or a part that runs. */
export interface Stretch extends CallRange {
  train: string
}

/** The call at which a part of a train begins or ends. */
export interface End {
  train: string
  call: number
}

/**
 * Stock that changes trains. With both ends it turns, or passes through the yard. With `from` alone it stays in the
 * yard, and with `to` alone it stood there from the start.
 */
export interface Handover {
  from?: End
  to?: End
  yard: boolean
}

/** What is cancelled and where the stock goes, before any time or platform is chosen. Planned turns are implied. */
export interface Decision {
  cuts: Stretch[]
  handovers: Handover[]
}

export const endKey = (end: End | undefined): string => (end ? `${end.call} ${end.train}` : '')
export const stretchKey = ({ train, first, last }: Stretch): string => `${first} ${last} ${train}`
export const handoverKey = ({ from, to, yard }: Handover): string => JSON.stringify([endKey(from), endKey(to), yard])

/** The same for any two decisions that differ only in the order of their lists. */
export function decisionKey({ cuts, handovers }: Decision): string {
  return JSON.stringify([cuts.map(stretchKey).sort(), handovers.map(handoverKey).sort()])
}

/** The trains that two decisions cut at other places, or whose stock they send other ways. */
export function trainsThatDiffer(one: Decision, other: Decision): Set<string> {
  const onlyIn = (own: Decision, { cuts, handovers }: Decision): string[] => {
    const shared = new Set([...cuts.map(stretchKey), ...handovers.map(handoverKey)])
    const ends = own.handovers.flatMap(each => (shared.has(handoverKey(each)) ? [] : [each.from, each.to]))
    return [...own.cuts.filter(cut => !shared.has(stretchKey(cut))), ...ends].flatMap(each => each?.train ?? [])
  }
  return new Set([...onlyIn(one, other), ...onlyIn(other, one)])
}

export function shuntCount({ from, to, yard }: Handover): number {
  return yard ? Number(from !== undefined) + Number(to !== undefined) : 0
}

/** The cuts and the turns of a timetable. Its shunts are left out, since it does not say which unit is which. */
export function decisionOf(project: Project, timetable: Timetable): Decision {
  const journeys = journeysOf(project, timetable)
  const endOf = ({ journey, call }: PartEnd): End => ({ train: journey.train.id, call })
  return {
    cuts: journeys.flatMap(({ train, revised }) =>
      cancelledStretches(revised).map(range => ({ train: train.id, ...range })),
    ),
    handovers: stockMovesOf(timetable, journeys)
      .turns.filter(({ planned }) => !planned)
      .map(({ from, to }) => ({ from: endOf(from), to: endOf(to), yard: false })),
  }
}
