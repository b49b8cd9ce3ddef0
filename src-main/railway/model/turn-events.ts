import type { PartEnd, TurnMove } from './stock-moves'
import type { Occupation, TrackEvent } from './track-event'

/** Makes each turn one event: the first train's arrival holds the track until the second train leaves. */
export function joinTurns(events: TrackEvent[], turns: readonly TurnMove[]): TrackEvent[] {
  if (turns.length === 0) return events
  const turning = new Map<string | undefined, Map<number | undefined, TrackEvent | undefined>>()
  for (const { journey, call } of turns.flatMap(({ from, to }) => [from, to])) {
    const calls = turning.get(journey.train.id) ?? new Map<number | undefined, TrackEvent | undefined>()
    turning.set(journey.train.id, calls.set(call, undefined))
  }
  for (const event of events) {
    const calls = event.kind === 'station' ? turning.get(event.train) : undefined
    if (calls?.has(event.call)) calls.set(event.call, event)
  }
  const eventAt = ({ journey, call }: PartEnd): TrackEvent | undefined => turning.get(journey.train.id)?.get(call)

  const joined = new Set<TrackEvent>()
  for (const { from, to, planned } of turns) {
    const [arrival, departure] = [eventAt(from), eventAt(to)]
    if (!arrival || !departure || departure.end < arrival.begin) continue
    const masters = [arrival.master, departure.master].filter(master => master !== undefined)
    arrival.end = departure.end
    arrival.movements &&= { ...arrival.movements, end: departure.movements?.end }
    arrival.buffer = Math.max(arrival.buffer ?? 0, departure.buffer ?? 0)
    arrival.track ??= departure.track
    arrival.turn = { train: to.journey.train.id, call: to.call, masters }
    if (planned && masters.length === 2) arrival.master = spanning(masters[0], masters[1])
    joined.add(departure)
  }
  return events.filter(event => !joined.has(event))
}

function spanning(arrival: Occupation, departure: Occupation): Occupation {
  return { track: arrival.track ?? departure.track, begin: arrival.begin, end: departure.end }
}

/** The events as each train sees them: a turn is also the first event of the train that it forms. */
export function withFormedTrains(events: readonly TrackEvent[]): TrackEvent[] {
  const formed = new Map<string | undefined, TrackEvent[]>()
  for (const event of events) {
    if (!event.turn) continue
    const { train, call, masters } = event.turn
    const turn = { train: event.train ?? '', call: event.call ?? 0, masters }
    formed.set(train, [...(formed.get(train) ?? []), { ...event, train, call, turn }])
  }
  return events.flatMap(event => {
    const turn = event.kind === 'section' ? formed.get(event.train)?.find(({ call }) => call === event.call) : undefined
    return turn ? [turn, event] : [event]
  })
}

/** Whether two events belong to one train, or both to closures. A turn belongs to both its trains, as does stabled stock. */
export function shareOwner(a: TrackEvent, b: TrackEvent): boolean {
  if (a.train === b.train) return true
  if (a.stabled?.forms !== undefined && a.stabled.forms === b.train) return true
  if (b.stabled?.forms !== undefined && b.stabled.forms === a.train) return true
  if (a.turn && (a.turn.train === b.train || a.turn.train === b.turn?.train)) return true
  return b.turn !== undefined && b.turn.train === a.train
}
