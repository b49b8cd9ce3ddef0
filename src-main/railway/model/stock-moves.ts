// Where the stock of each running part comes from, and where it goes.
import type { Time } from '../calendar/time'
import { groupBy } from '../group-by'
import { arrivesAt, departsFrom, runningParts, type Journey } from './journeys'
import { putsAway, usesYard, type Shunt, type Timetable, type Turn } from './revision'

/** The arrival that ends a running part, or the departure that begins one. */
export interface PartEnd {
  journey: Journey
  call: number
  station: string
  time: Time
}

export interface TurnMove {
  from: PartEnd
  to: PartEnd
  /** Whether the master has this turn. */
  planned: boolean
}

export interface ShuntMove extends Pick<Shunt, 'move' | 'track' | 'stays'> {
  end: PartEnd
}

/** Stock on a track of a station, from an arrival until it forms a departure or its stay is over. */
export interface Stabling {
  from: PartEnd
  to?: PartEnd
  track?: string
  until: Time
}

export interface StockMoves {
  /** A planned turn holds wherever both its trains run, whether the timetable lists it or not. */
  turns: TurnMove[]
  shunts: ShuntMove[]
  /** The shunts to and from tracks, in pairs. One that lacks its other half leaves stock over or lacking. */
  stablings: Stabling[]
  /** Arrivals whose stock has nowhere to go, and departures that have none. */
  leftOver: PartEnd[]
  lacking: PartEnd[]
  /** Listed, but with no such arrival or departure to spare. */
  strayTurns: Turn[]
  strayShunts: Shunt[]
}

export function stockMovesOf(timetable: Pick<Timetable, 'turns' | 'shunts'>, journeys: Journey[]): StockMoves {
  const { planned, arrivals, departures } = looseEnds(journeys)
  const moves = { turns: planned, shunts: [] as ShuntMove[], strayTurns: [] as Turn[], strayShunts: [] as Shunt[] }
  const plannedFrom = new Map(planned.map(turn => [turn.from.journey.train.id, turn.to]))
  const [arrivalsOf, departuresOf] = [arrivals, departures].map(ends => groupBy(ends, end => end.journey.train.id))
  const used = new Set<PartEnd>()
  const free = (ends: Map<string, PartEnd[]>, train: string, station: string): PartEnd[] =>
    (ends.get(train) ?? []).filter(end => end.station === station && !used.has(end))

  for (const turn of timetable.turns) {
    const kept = plannedFrom.get(turn.from)
    if (kept?.journey.train.id === turn.to && kept.station === turn.station) {
      plannedFrom.delete(turn.from)
      continue
    }
    // A train that comes by a station twice may be cut there twice. Its turns are then listed in order of time.
    const from = free(arrivalsOf, turn.from, turn.station).at(0)
    const to = free(departuresOf, turn.to, turn.station).at(0)
    if (from && to) {
      used.add(from).add(to)
      moves.turns.push({ from, to, planned: false })
    } else moves.strayTurns.push(turn)
  }
  for (const shunt of timetable.shunts) {
    const end = free(putsAway(shunt) ? arrivalsOf : departuresOf, shunt.train, shunt.station).at(0)
    if (end) {
      used.add(end)
      moves.shunts.push({ end, move: shunt.move, track: shunt.track, stays: shunt.stays })
    } else moves.strayShunts.push(shunt)
  }
  const stablings = stablingsOf(moves.shunts)
  const stabled = new Set(stablings.flatMap(({ from, to }) => [from, to]))
  for (const shunt of moves.shunts) if (!usesYard(shunt) && !stabled.has(shunt.end)) used.delete(shunt.end)
  const [leftOver, lacking] = [arrivals, departures].map(ends => ends.filter(end => !used.has(end)))
  return { ...moves, stablings, leftOver, lacking }
}

/** A track holds one unit, so each departure takes the one that has stood there longest. */
function stablingsOf(shunts: readonly ShuntMove[]): Stabling[] {
  const inOrder = shunts
    .filter(shunt => !usesYard(shunt))
    .sort((a, b) => a.end.time - b.end.time || Number(putsAway(b)) - Number(putsAway(a)))
  return [...groupBy(inOrder, ({ end, track }) => `${end.station}\n${track}`).values()].flatMap(here => {
    const standing: PartEnd[] = []
    return here.flatMap(({ end, move, track, stays }): Stabling[] => {
      if (move === 'fromTrack') return standing.splice(0, 1).map(from => ({ from, to: end, track, until: end.time }))
      if (stays !== undefined) return [{ from: end, track, until: end.time + stays }]
      standing.push(end)
      return []
    })
  })
}

/** For each call at which a train turns, the stated track of the other train. */
export function partnersTracks(turns: readonly TurnMove[]): Map<Journey, Map<number, string | undefined>> {
  const tracks = new Map<Journey, Map<number, string | undefined>>()
  const note = ({ journey, call }: PartEnd, other: PartEnd): void => {
    const own = tracks.get(journey) ?? new Map<number, string | undefined>()
    tracks.set(journey, own.set(call, other.journey.planned[other.call].track))
  }
  for (const { from, to } of turns) {
    note(from, to)
    note(to, from)
  }
  return tracks
}

/** The planned turns that hold, and the ends that cancellations leave in need of a turn or a shunt. */
function looseEnds(journeys: Journey[]): { planned: TurnMove[]; arrivals: PartEnd[]; departures: PartEnd[] } {
  const byId = new Map(journeys.map(journey => [journey.train.id, journey]))
  const planned: TurnMove[] = []
  const arrivals: PartEnd[] = []
  const departures: PartEnd[] = []
  for (const journey of journeys) {
    const { revised, train } = journey
    const last = revised.length - 1
    for (const part of runningParts(revised)) {
      if (part.first > 0) departures.push(partEnd(journey, part.first, 'departure'))
      if (part.last < last) arrivals.push(partEnd(journey, part.last, 'arrival'))
    }
    const next = train.forms === undefined ? undefined : byId.get(train.forms)
    if (!next) continue
    const from = arrivesAt(revised, last) ? partEnd(journey, last, 'arrival') : undefined
    const to = departsFrom(next.revised, 0) ? partEnd(next, 0, 'departure') : undefined
    if (from && to) planned.push({ from, to, planned: true })
    else if (from) arrivals.push(from)
    else if (to) departures.push(to)
  }
  return { planned, arrivals, departures }
}

function partEnd(journey: Journey, call: number, field: 'arrival' | 'departure'): PartEnd {
  const { station, [field]: time = 0 } = journey.revised[call]
  return { journey, call, station, time }
}
