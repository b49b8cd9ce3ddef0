// No remainder runs without stock, and no stock vanishes.
import { formatDuration, type Time } from '../../calendar/time'
import { groupBy } from '../../group-by'
import { knownTrack } from '../../model/journeys'
import type { Project } from '../../model/project'
import { putsAway, usesYard } from '../../model/revision'
import type { PartEnd, ShuntMove, StockMoves, TurnMove } from '../../model/stock-moves'
import { placeName } from '../../routes/routes'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'
import { leastTurnTime, whyNoTurn, type CallOf } from './turning'

export function stockFaults(project: Project, moves: StockMoves): Fault[] {
  const stray = (station: string, trains: string[], what: string): Fault => ({
    rule: 'stock',
    message: `At ${placeName(project, 'station', station)}, ${what}.`,
    trains,
    place: { kind: 'station', id: station },
  })
  return [
    ...moves.leftOver.map(end => faultAt(project, end, 'has stock left over, which neither turns nor goes to a yard')),
    ...moves.lacking.map(end => faultAt(project, end, 'has no stock: no train turns to form it, and none is shunted')),
    ...moves.strayTurns.map(({ station, from, to }) =>
      stray(
        station,
        [from, to],
        `train ${from} cannot form train ${to}: one has no stock to spare or the other needs none`,
      ),
    ),
    ...moves.strayShunts.map(({ station, train, move }) =>
      stray(
        station,
        [train],
        `train ${train} is shunted, but ${putsAway({ move }) ? 'has no stock to spare' : 'needs no stock'}`,
      ),
    ),
    ...moves.turns.flatMap(turn => turnFaults(project, turn)),
    ...[...groupBy(moves.shunts.filter(usesYard), ({ end }) => end.station).values()].flatMap(shunts =>
      yardFaults(project, shunts),
    ),
  ]
}

function faultAt(project: Project, { journey, call }: PartEnd, what: string): Fault {
  return journeyFault(project, journey, 'stock', 'station', call, what)
}

function callOf({ journey, call }: PartEnd): CallOf {
  return { train: journey.train, calls: journey.planned, call }
}

function turnFaults(project: Project, { from, to, planned }: TurnMove): Fault[] {
  const station = project.stations.get(from.station)
  if (!station) return []
  const [arriving, leaving] = [from.journey.train, to.journey.train]
  const least = leastTurnTime(station, arriving, leaving, planned)
  const taken = to.time - from.time
  const [trackIn, trackOut] = [from, to].map(({ journey, call }) => knownTrack(journey.revised[call].track, station))
  const causes = [
    planned ? undefined : whyNoTurn(station, callOf(from), callOf(to)),
    taken < least ? `that takes ${formatDuration(least)}, and it has ${formatDuration(taken)}` : undefined,
    trackIn === trackOut ? undefined : `it arrives on track ${trackIn} and leaves from track ${trackOut}`,
  ]
  return causes.flatMap(cause =>
    cause
      ? [{ ...faultAt(project, from, `turns to form ${leaving.id}, but ${cause}`), trains: [arriving.id, leaving.id] }]
      : [],
  )
}

/** A unit holds a place from its arrival until its departure, and needs the station's turn time between the two. */
function yardFaults(project: Project, shunts: ShuntMove[]): Fault[] {
  const station = project.stations.get(shunts[0].end.station)
  if (!station?.yard) return shunts.map(({ end }) => faultAt(project, end, 'is shunted, but there is no yard'))
  const { places, stock } = station.yard
  const units = stock.map((kind): { kind: string; ready: Time } => ({ kind, ready: 0 }))
  const isIn = ({ move }: ShuntMove): number => Number(move === 'toYard')
  const faults: Fault[] = []
  for (const { end, move } of [...shunts].sort((a, b) => a.end.time - b.end.time || isIn(a) - isIn(b))) {
    const kind = end.journey.train.stock
    if (move === 'toYard') {
      if (units.length >= places) faults.push(faultAt(project, end, 'is shunted to the yard, which is full'))
      units.push({ kind, ready: end.time + station.minTurn })
      continue
    }
    const unit = units.findIndex(each => each.kind === kind && each.ready <= end.time)
    if (unit < 0) faults.push(faultAt(project, end, 'takes stock from the yard, which has none of its kind ready'))
    else units.splice(unit, 1)
  }
  return faults
}
