// A timetable as the exports tell it: each call beside the master's, with what happened to it.
import { nameIn, nameOf } from '../../railway/model/names'
import type { Call, Project, Train } from '../../railway/model/project'
import { putsAway, usesYard, type RevisedCall, type RevisedTrain, type Timetable } from '../../railway/model/revision'
import { shuntWords } from '../../railway/revision/shunt-words'
import { claimId } from '../claim-id'
import { publicTimes, type CallTimes } from './public-times'

export interface PublishedCall extends RevisedCall {
  stop: boolean
  /** False where the runs on both sides are cancelled. */
  served: boolean
  /** Where a passenger train stops: the times that passengers are told. */
  public?: CallTimes
  /** Absent on the calls that a diversion adds. */
  planned?: Call
  /** Cancellations, diversions, turns and shunts here, in words. */
  remarks: string[]
}

export interface PublishedTrain {
  train: Train
  extra: boolean
  calls: PublishedCall[]
  /** The stops of the master that a diversion goes round. */
  missedStops: Call[]
}

/** A stretch of a train that runs without a break. Formats that cannot cancel a run hold these as trains. */
export interface PublishedPart {
  id: string
  /** What it is published as. Over several days, the ways in which one train runs share it. */
  number: string
  train: Train
  calls: PublishedCall[]
  /** The stops that the whole train leaves unserved, in words. */
  remark: string
}

export function stationName(project: Project, id: string): string {
  return project.stations.get(id)?.name ?? id
}

/** One day has each train once, so its id says most. Over several days the number does. */
export function trainName(project: Project, id: string): string {
  return project.period ? nameIn(project, id) : id
}

/** What a train needs of a stand that is no stop: nothing where it only waits for others. */
export function leastStand({ stop, arrival, departure, planned }: PublishedCall): number | undefined {
  return !stop && (departure ?? 0) > (arrival ?? Infinity) ? (planned?.minDwell ?? 0) : undefined
}

export function publishedTrains(project: Project, timetable: Timetable): PublishedTrain[] {
  const trains = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, train]))
  const extras = new Set(project.extraTrains.map(train => train.id))
  const published = new Map<string, PublishedTrain>()
  for (const revised of timetable.trains) {
    const train = trains.get(revised.id)
    if (train) published.set(train.id, publish(project, train, revised, extras.has(train.id)))
  }

  const remark = (train: string, station: string, end: 'first' | 'last', text: string): void => {
    const parts = splitAtCancellations(published.get(train)?.calls ?? [])
    const ends = parts.map(calls => calls[end === 'first' ? 0 : calls.length - 1])
    const remarks = ends.find(call => call.station === station)?.remarks
    if (!remarks?.includes(text)) remarks?.push(text)
  }
  for (const { station, from, to } of timetable.turns) {
    remark(from, station, 'last', `turns to form ${trainName(project, to)}`)
    remark(to, station, 'first', `formed by ${trainName(project, from)}`)
  }
  for (const shunt of timetable.shunts) {
    const [station, train, words] = [shunt.station, shunt.train, shuntWords(shunt)]
    if (putsAway(shunt)) remark(train, station, 'last', usesYard(shunt) ? `shunted ${words}` : words)
    else remark(train, station, 'first', `stock ${words}`)
  }
  return [...published.values()]
}

/** The first part keeps the train's id, and later ones are `id/2`, `id/3`. */
export function runningParts(project: Project, trains: readonly PublishedTrain[]): PublishedPart[] {
  const taken = new Set(trains.map(({ train }) => train.id))
  return trains.flatMap(({ train, calls, missedStops }) => {
    const unserved = [...calls.filter(call => call.stop && !call.served), ...missedStops]
    const names = unserved.map(({ station }) => stationName(project, station))
    const remark = names.length > 0 ? `stops not served: ${names.join(', ')}` : ''
    return splitAtCancellations(calls).map((part, index) => {
      const id = index === 0 ? train.id : claimId(partId(train.id, index), taken)
      const number = project.period ? partId(nameOf(train), index) : id
      return { id, number, train, calls: part, remark }
    })
  })
}

export function partId(train: string, index: number): string {
  return index === 0 ? train : `${train}/${index + 1}`
}

export function splitAtCancellations<C extends { cancelled?: boolean }>(calls: readonly C[]): C[][] {
  const parts: C[][] = [[]]
  for (const call of calls) {
    parts[parts.length - 1].push(call)
    if (call.cancelled) parts.push([])
  }
  return parts.filter(part => part.length > 1)
}

function publish(project: Project, train: Train, revised: RevisedTrain, extra: boolean): PublishedTrain {
  const follows = (calls: Call[]): boolean =>
    calls.length === revised.calls.length && calls.every((call, at) => call.station === revised.calls[at].station)
  const route = follows(train.calls) ? undefined : train.otherRoutes.find(({ calls }) => follows(calls))
  const missedStops = route ? train.calls.filter((call, at) => call.stop && !route.ownCalls.includes(at)) : []

  const calls = revised.calls.map((call, at): PublishedCall => {
    const own = route ? route.ownCalls[at] : at
    const planned = train.calls[own]?.station === call.station ? train.calls[own] : undefined
    const arrives = at > 0 && !revised.calls[at - 1].cancelled
    const departs = at < revised.calls.length - 1 && !call.cancelled
    const stop = (route?.calls[at] ?? planned)?.stop ?? false
    const remarks: string[] = []
    if (extra && at === 0) remarks.push('extra train')
    if (!arrives && !departs) remarks.push(stop ? 'stop not served' : 'cancelled')
    else if (call.cancelled) remarks.push('cancelled from here')
    else if (!arrives && at > 0) remarks.push('starts here')
    if (!planned && !extra) remarks.push('diverted')
    if (route && planned) {
      const nextOwn = route.ownCalls.slice(at + 1).find(index => index >= 0) ?? own
      const missed = train.calls.slice(own + 1, nextOwn).filter(({ stop }) => stop)
      const names = missed.map(({ station }) => stationName(project, station))
      if (names.length > 0) remarks.push(`diverted from here, not serving ${names.join(', ')}`)
    }
    const times = { arrival: arrives ? call.arrival : undefined, departure: departs ? call.departure : undefined }
    return {
      ...call,
      ...times,
      public: stop && train.passenger ? publicTimes(times) : undefined,
      line: departs ? call.line : undefined,
      stop,
      served: arrives || departs,
      planned,
      remarks,
    }
  })
  return { train, extra, calls, missedStops }
}
