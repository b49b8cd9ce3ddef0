import type { Time } from '../calendar/time'
import { arrivesAt, departsFrom, isOwnRun, journeysOf, knownTrack, ownCall, type Journey } from './journeys'
import { movementsAt } from './movements'
import type { Call, Closure, Project } from './project'
import type { RevisedCall, Timetable } from './revision'
import { stockMovesOf, type Stabling } from './stock-moves'
import type { Occupation, TrackEvent } from './track-event'
import { joinTurns } from './turn-events'

export type { TrackEvent }

/** The master as a timetable, with its accepted closures and no request placed. With a period, each entry has its days. */
export function masterTimetable(project: Project, callsOf = (calls: Call[]) => masterCalls(project, calls)): Timetable {
  return {
    ...(project.period && { dated: true }),
    trains: project.trains.map(({ id, days, calls }) => ({
      id,
      ...(days && { days }),
      calls: callsOf(calls),
    })),
    closures: project.closures
      .filter(({ kind }) => kind === 'accepted')
      .map(({ id, days, start, duration }) => ({
        id,
        ...(days && { days }),
        start: start.earliest,
        end: start.earliest + duration,
      })),
    unplaced: [],
    turns: project.trains.flatMap(({ id, forms, calls }) =>
      forms === undefined || project.period ? [] : [{ station: calls[calls.length - 1].station, from: id, to: forms }],
    ),
    shunts: [],
  }
}

export function masterCalls(project: Project, calls: Call[]): RevisedCall[] {
  return calls.map(({ station, arrival, departure, track, run }) => ({
    station,
    arrival,
    departure,
    track: knownTrack(track, project.stations.get(station)),
    line: run && knownTrack(run.line, project.sections.get(run.section)),
  }))
}

/**
 * Train by train in running order, then the closures, then stabled stock. What does not fit the project is left out.
 * With `stations`, trains have only their calls there and the runs that leave from there.
 */
export function eventsOf(
  project: Project,
  timetable: Timetable,
  journeys: Journey[] = journeysOf(project, timetable),
  stations?: ReadonlySet<string>,
): TrackEvent[] {
  const events: TrackEvent[] = []
  for (const journey of journeys) addTrainEvents(project, journey, events, stations)
  addClosureEvents(project, timetable, events)
  const { turns, stablings } = stockMovesOf(timetable, journeys)
  const joined = joinTurns(events, turns)
  for (const stabling of stablings)
    if (stations?.has(stabling.from.station) !== false) joined.push(stabledEvent(stabling))
  return joined
}

function stabledEvent({ from, to, track, until }: Stabling): TrackEvent {
  return {
    train: from.journey.train.id,
    kind: 'station',
    place: from.station,
    track,
    begin: from.time,
    end: until,
    call: from.call,
    arrives: false,
    buffer: Math.max(from.journey.train.buffer, to?.journey.train.buffer ?? 0),
    stabled: { forms: to?.journey.train.id },
  }
}

function occupation(track: string | undefined, begin: Time | undefined, end: Time | undefined): Occupation | undefined {
  return begin === undefined || end === undefined ? undefined : { track, begin, end }
}

function addTrainEvents(
  project: Project,
  journey: Journey,
  events: TrackEvent[],
  stations?: ReadonlySet<string>,
): void {
  const { planned, revised } = journey
  const { id: train, buffer } = journey.train
  for (let call = 0; call < revised.length; call++) {
    const { station, arrival, departure, track, line } = revised[call]
    if (stations?.has(station) === false) continue
    const plan = planned[call]
    const arrives = arrivesAt(revised, call) && arrival !== undefined
    const departs = departsFrom(revised, call) && departure !== undefined
    const begin = arrives ? arrival : departs ? departure : undefined
    if (begin === undefined) continue
    const place = project.stations.get(station)
    events.push({
      train,
      kind: 'station',
      place: station,
      track: knownTrack(track, place),
      begin,
      end: departs ? departure : begin,
      direction: undefined,
      call,
      arrives,
      buffer,
      master:
        ownCall(journey, call) < 0
          ? undefined
          : occupation(knownTrack(plan.track, place), plan.arrival ?? plan.departure, plan.departure ?? plan.arrival),
    })
    if (place?.conflicts.length) events[events.length - 1].movements = movementsAt(place, journey, call)

    const end = revised.at(call + 1)?.arrival
    if (!departs || !plan.run || end === undefined) continue
    const section = project.sections.get(plan.run.section)
    events.push({
      train,
      kind: 'section',
      place: plan.run.section,
      track: knownTrack(line, section),
      begin: departure,
      end,
      direction: plan.run.direction,
      call,
      arrives: false,
      buffer,
      master: isOwnRun(journey, call)
        ? occupation(knownTrack(plan.run.line, section), plan.departure, planned[call + 1].arrival)
        : undefined,
    })
  }
}

function addClosureEvents(project: Project, timetable: Timetable, events: TrackEvent[]): void {
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  for (const { id, start, end } of timetable.closures) {
    const closure = closures.get(id)
    if (!closure) continue
    const { earliest } = closure.start
    for (const { kind, place, track } of closure.tracks) {
      const master: Occupation | undefined =
        closure.kind === 'accepted'
          ? { track, begin: earliest, end: earliest + closure.duration, closed: closedAt(closure, kind, place) }
          : undefined
      events.push({
        closure: id,
        kind,
        place,
        track,
        begin: start,
        end,
        arrives: false,
        buffer: closure.buffer,
        master,
      })
    }
  }
}

function closedAt({ tracks }: Closure, kind: TrackEvent['kind'], place: string): string[] {
  return tracks.filter(each => each.kind === kind && each.place === place).map(({ track }) => track)
}

/** The id of the event's train or closure. */
export function ownerOf(event: TrackEvent): string {
  return event.train ?? event.closure ?? ''
}

/** The events of each station and each section, in the order in which they begin. */
export function eventsByPlace(events: readonly TrackEvent[]): TrackEvent[][] {
  const places = { station: new Map<string, TrackEvent[]>(), section: new Map<string, TrackEvent[]>() }
  for (const event of events) {
    const here = places[event.kind].get(event.place)
    if (here) here.push(event)
    else places[event.kind].set(event.place, [event])
  }
  return [...places.station.values(), ...places.section.values()].map(here => here.sort((a, b) => a.begin - b.begin))
}
