// After a track is taken out of a file: its trains, and all else that named it, go to the tracks that are left.
import { parseOptionalTime, type Time } from '../calendar/time'
import type { CallEntry, ProjectFile } from '../file/project-file'
import type { Guess } from '../model/guesses'
import { DEFAULT_CLEARANCE } from '../model/project'
import { pinnedCall } from '../rules/driving/pins'

type AnyCall = Pick<CallEntry, 'station' | 'track' | 'line'>

interface Stay {
  call: CallEntry
  track?: string
  begin: Time
  end: Time
  /** The tracks that suit it, if any does. */
  suitable: string[]
}

export function onOtherTracks(file: ProjectFile, { kind, id }: Guess['place'], gone: string): ProjectFile {
  const field = kind === 'station' ? 'track' : 'line'
  const station = kind === 'station' ? file.stations.find(entry => entry.id === id) : undefined
  const section = kind === 'section' ? file.sections.find(entry => entry.id === id) : undefined
  const left = (station ?? section)?.tracks.map(track => track.id) ?? []
  const isHere = (from: string, to: string | undefined): boolean =>
    section ? [from, to].includes(section.from) && [from, to].includes(section.to) : from === id

  const stays = file.trains.flatMap(({ calls, passenger = true, length = 0 }) =>
    calls.flatMap((call, at): Stay[] => {
      const next = calls.at(at + 1)
      if (!isHere(call.station, next?.station)) return []
      const times = section
        ? [call.departure, next?.arrival]
        : [call.arrival ?? call.departure, call.departure ?? call.arrival]
      const [begin = 0, end = 0] = times.map(parseOptionalTime)
      const direction = call.station === section?.from ? 'forward' : 'backward'
      const suitable =
        section?.tracks.filter(({ normal = direction }) => normal === direction) ??
        station?.tracks.filter(
          track => !call.stop || ((!passenger || track.platform !== false) && length <= (track.length ?? length)),
        )
      return [{ call, track: call[field], begin, end, suitable: suitable?.map(track => track.id) ?? [] }]
    }),
  )
  const moved = reallocate(stays, gone, left)

  const trains = file.trains.map(train =>
    train.calls.some(call => moved.has(call))
      ? { ...train, calls: train.calls.map(call => (moved.has(call) ? { ...call, [field]: moved.get(call) } : call)) }
      : train,
  )
  // Work on a track that is not there must be meant for one that is, so it closes rather than lapses.
  const renamed = <Named extends { station?: string; section?: string; track?: string }>(named: Named): Named =>
    named[kind] === id && named.track === gone ? { ...named, track: left.length === 1 ? left[0] : undefined } : named
  const freed = <Call extends AnyCall>(call: Call, next: string | undefined): Call =>
    call[field] === gone && isHere(call.station, next) ? { ...call, [field]: undefined } : call
  const nextStationOf = (pin: { train: string; station: string; visit?: number }): string | undefined => {
    const calls = file.trains.find(train => train.id === pin.train)?.calls
    if (!calls) return pin.station === section?.from ? section.to : section?.from
    return calls.at(pinnedCall(calls, pin) + 1)?.station
  }
  return {
    ...file,
    trains,
    closures: file.closures?.map(closure => ({ ...closure, closes: closure.closes.map(renamed) })),
    restrictions: file.restrictions?.map(renamed),
    pins: file.pins
      ?.map(pin => freed(pin, nextStationOf(pin)))
      .filter(pin => (pin.arrival ?? pin.departure ?? pin.track ?? pin.line ?? pin.runs ?? pin.before) !== undefined),
    requests: file.requests?.map(request => {
      if (request.type === 'maintenance') return { ...request, closes: request.closes.map(renamed) }
      if (request.type === 'blockade' || request.type === 'restriction') return renamed(request)
      if (request.type !== 'train' || !request.calls) return request
      return { ...request, calls: request.calls.map((call, at, all) => freed(call, all.at(at + 1)?.station)) }
    }),
  }
}

/** Each train that has lost its track takes the one on which it overlaps least with others. */
function reallocate(stays: Stay[], gone: string, left: string[]): Map<CallEntry, string> {
  const moved = new Map<CallEntry, string>()
  for (const stay of stays.filter(({ track }) => track === gone)) {
    const overlapWith = ({ begin, end }: Stay): number =>
      Math.max(Math.min(end, stay.end) + DEFAULT_CLEARANCE - Math.max(begin, stay.begin), 0)
    const clashOn = (track: string): number =>
      stays.reduce((total, other) => total + (other.track === track ? overlapWith(other) : 0), 0)
    const choices = stay.suitable.length > 0 ? stay.suitable : left
    const best = choices.reduce((one, other) => (clashOn(other) < clashOn(one) ? other : one))
    stay.track = best
    moved.set(stay.call, best)
  }
  return moved
}
