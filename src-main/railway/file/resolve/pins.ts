import { daysInBoth, hasNoDays } from '../../calendar/day-set'
import { formatClock, parseOptionalTime } from '../../calendar/time'
import { isRuling, type Pin } from '../../model/pins'
import type { Train } from '../../model/project'
import { pinnedCall } from '../../rules/driving/pins'
import type { PinEntry } from '../driving-schemas'
import { quoted, type JsonPath } from '../fault-list'
import type { DaysReader } from './dates/days'
import { hasTrack, noSuchTrack } from './network'
import { patternId } from './repeats'
import type { RequestContext } from './request-context'

type PinContext = Pick<RequestContext, 'file' | 'network' | 'faults'>

/** The pins of a request that is switched off are left out with it. */
export function resolvePins(context: PinContext, trains: Train[], days?: DaysReader): Pin[] {
  const { file, faults } = context
  if (!file.pins?.length) return []
  const byId = new Map(trains.map(train => [train.id, train]))
  const switchedOff = new Map(file.requests?.flatMap(entry => (entry.enabled === false ? [[entry.id, entry]] : [])))
  const pins = new Map<string, Pin[]>()
  const ofTrain = new Map<string, Pin[]>()
  file.pins.forEach((entry, index) => {
    const path = ['pins', index]
    const train = byId.get(entry.train)
    if (!train) {
      if (!switchedOff.has(patternId(entry.train, switchedOff)))
        faults.add([...path, 'train'], `there is no train ${quoted(entry.train)}`)
      return
    }
    const pin = resolvePin(context, train, entry, path)
    if (entry.before !== undefined && !byId.has(entry.before)) {
      if (!switchedOff.has(patternId(entry.before, switchedOff)))
        faults.add([...path, 'before'], `there is no train ${quoted(entry.before)}`)
      return
    }
    if (isRuling(entry)) {
      Object.assign(pin, entry.runs === undefined ? { before: entry.before } : { runs: entry.runs })
      const cause = whyNoRuling(entry, train, byId.get(entry.before ?? train.id) ?? train)
      if (cause) faults.add(path, cause)
    }
    if (days) pin.days = days.optional(entry.days, [...path, 'days'])
    const key = JSON.stringify([pin.train, pin.station, pin.visit ?? 1])
    const earlier = pins.get(key) ?? []
    for (const field of PINNED_FIELDS) {
      if (earlier.some(other => contradicts(pin, other, field)))
        faults.add([...path, field], `another pin gives train ${pin.train} another ${field} at ${pin.station}`)
    }
    pins.set(key, [...earlier, pin])
    const others = ofTrain.get(pin.train) ?? []
    if (others.some(other => shareDays(pin, other) && (pin.runs === false) !== (other.runs === false)))
      faults.add(path, `one pin cancels train ${pin.train}, and another needs it to run`)
    ofTrain.set(pin.train, [...others, pin])
  })
  return [...pins.values()].flat()
}

function whyNoRuling(entry: PinEntry, train: Train, other: Train): string | undefined {
  const { runs, before, station } = entry
  if ((runs !== undefined && before !== undefined) || PINNED_FIELDS.some(field => entry[field] !== undefined))
    return '"runs" and "before" each need a pin of their own'
  if ((entry.visit ?? 1) > 1) return '"runs" and "before" hold only at the first call at a station'
  if (runs !== undefined)
    return 'departure' in train
      ? `train ${train.id} is a request, which is switched on and off, not cancelled`
      : undefined
  if (other === train) return `train ${train.id} cannot go before itself`
  const sectionsOf = ({ calls, otherRoutes }: Train, isFrom: (station: string) => boolean): string[] =>
    [...calls, ...otherRoutes.flatMap(route => route.calls)].flatMap(call =>
      call.run && isFrom(call.station) ? [call.run.section] : [],
    )
  const theirs = sectionsOf(other, () => true)
  return sectionsOf(train, from => from === station).some(section => theirs.includes(section))
    ? undefined
    : `train ${other.id} does not run where train ${train.id} goes from ${station}`
}

const shareDays = (pin: Pin, other: Pin): boolean =>
  !pin.days || !other.days || !hasNoDays(daysInBoth(pin.days, other.days))

function contradicts(pin: Pin, other: Pin, field: (typeof PINNED_FIELDS)[number]): boolean {
  if (!shareDays(pin, other)) return false
  return pin[field] !== undefined && other[field] !== undefined && pin[field] !== other[field]
}

const PINNED_FIELDS = ['arrival', 'departure', 'track', 'line'] as const

function resolvePin({ network, faults }: PinContext, train: Train, entry: PinEntry, path: JsonPath): Pin {
  const { station: id, visit = 1, track, line } = entry
  const [arrival, departure] = [entry.arrival, entry.departure].map(parseOptionalTime)
  const pin = { train: train.id, station: id, ...(visit > 1 && { visit }), arrival, departure, track, line }
  const calls = [train, ...train.otherRoutes].find(route => pinnedCall(route.calls, pin) >= 0)?.calls ?? []
  const index = pinnedCall(calls, pin)
  const station = network.stations.get(id)
  if (!station || index < 0) {
    faults.add(
      [...path, 'station'],
      `train ${train.id} does not come by ${quoted(id)}${visit > 1 ? ` ${visit} times` : ''}`,
    )
    return pin
  }
  const { run } = calls[index]
  const section = run && network.sections.get(run.section)
  if (!isRuling(entry) && PINNED_FIELDS.every(field => pin[field] === undefined))
    faults.add(path, 'pins nothing; give an "arrival", a "departure", a "track" or a "line"')
  if (index === 0 && arrival !== undefined) faults.add([...path, 'arrival'], `train ${train.id} starts at ${id}`)
  for (const field of ['departure', 'line'] as const)
    if (!run && pin[field] !== undefined) faults.add([...path, field], `train ${train.id} ends at ${id}`)
  if (arrival !== undefined && departure !== undefined && departure < arrival)
    faults.add([...path, 'departure'], `${formatClock(departure)} is before the arrival, ${formatClock(arrival)}`)
  if (track !== undefined && !hasTrack(station, track)) faults.add([...path, 'track'], noSuchTrack(station, track))
  if (line !== undefined && section && !hasTrack(section, line))
    faults.add([...path, 'line'], noSuchTrack(section, line))
  return pin
}
