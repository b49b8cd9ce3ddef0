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

/** How stock gets from an arrival to a departure: it stays where it is, passes through the yard, or is stabled on a track. */
export const WAYS = ['turn', 'yard', 'track'] as const
export type Way = (typeof WAYS)[number]

/** Stock that changes trains. With `from` alone it ends its day, and with `to` alone it stood in the yard from the start. */
export interface Handover {
  from?: End
  to?: End
  way: Way
}

/** What is cancelled and where the stock goes, before any time or platform is chosen. Planned turns are implied. */
export interface Decision {
  cuts: Stretch[]
  handovers: Handover[]
}

export const endKey = (end: End | undefined): string => (end ? `${end.call} ${end.train}` : '')
export const stretchKey = ({ train, first, last }: Stretch): string => `${first} ${last} ${train}`
export const handoverKey = ({ from, to, way }: Handover): string => JSON.stringify([endKey(from), endKey(to), way])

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

export function shuntCount({ from, to, way }: Handover): number {
  return way === 'turn' ? 0 : Number(from !== undefined) + Number(to !== undefined)
}

/** The cuts, turns and stabling of a timetable. Its yards are left out, since it does not say which unit is which. */
export function decisionOf(project: Project, timetable: Timetable): Decision {
  const journeys = journeysOf(project, timetable)
  const endOf = ({ journey, call }: PartEnd): End => ({ train: journey.train.id, call })
  const { turns, stablings } = stockMovesOf(timetable, journeys)
  const handing =
    (way: Way) =>
    ({ from, to }: { from: PartEnd; to?: PartEnd }): Handover => ({ from: endOf(from), to: to && endOf(to), way })
  return {
    cuts: journeys.flatMap(({ train, revised }) =>
      cancelledStretches(revised).map(range => ({ train: train.id, ...range })),
    ),
    handovers: [...turns.filter(({ planned }) => !planned).map(handing('turn')), ...stablings.map(handing('track'))],
  }
}
