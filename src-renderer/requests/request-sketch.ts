// Where and when a request would be, for the pictures to show while its form is being filled in.
import { parseTime, type Duration } from '../../src-main/railway/calendar/time'
import type { ClosesEntry, RequestEntry, WindowEntry } from '../../src-main/railway/file/project-file'
import type { Highlight, Place } from '../stores/view'

function placeOf({ section, station }: ClosesEntry[number]): Place[] {
  return section ? [{ kind: 'section', id: section }] : station ? [{ kind: 'station', id: station }] : []
}

/** From the first of the times that are filled in, to the last and a `duration` more. */
function over(
  places: ClosesEntry,
  window: WindowEntry | undefined,
  label: string,
  duration: Duration = 0,
): Highlight[] {
  const times = [window?.earliest, window?.wish, window?.latest].flatMap(text => (text ? parseTime(text) : []))
  if (times.length === 0) return []
  const [from, until] = [Math.min(...times), Math.max(...times) + duration]
  return places.flatMap(placeOf).map((place, at) => ({ place, from, until, label: at === 0 ? label : undefined }))
}

export function sketchOf(request: RequestEntry): Highlight[] {
  switch (request.type) {
    case 'maintenance':
      return over(request.closes, request.start, request.id, request.duration)
    case 'blockade':
    case 'restriction':
      return over([request], { earliest: request.from, latest: request.until }, request.id)
    case 'train': {
      const { id, calls, from, to, departure, arrival } = request
      return [
        ...over([{ station: calls?.[0].station ?? from }], departure, `${id} to leave`),
        ...(calls ?? request.stops ?? [])
          .filter(stop => typeof stop !== 'string')
          .flatMap(stop => [
            ...over([{ station: stop.station }], stop.arrival, `${id} to arrive`),
            ...over([{ station: stop.station }], stop.departure, `${id} to leave`),
          ]),
        ...over([{ station: calls?.at(-1)?.station ?? to }], arrival, `${id} to arrive`),
      ]
    }
    case 'delay':
      return []
  }
}
