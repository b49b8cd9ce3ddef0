import { DAY, formatClock, parseTime } from '../../src-main/railway/calendar/time'
import type { RequestEntry, WindowEntry } from '../../src-main/railway/file/project-file'

/** Reads "from 22:00 to 03:00" as people mean it, by writing the later times as 27:00. It changes the request in place. */
export function runOnPastMidnight(request: RequestEntry): void {
  const windows =
    request.type === 'maintenance'
      ? [request.start]
      : request.type === 'train'
        ? [
            request.departure,
            ...(request.calls ?? request.stops ?? []).flatMap(stop =>
              typeof stop === 'string' ? [] : [stop.arrival, stop.departure],
            ),
            request.arrival,
          ]
        : []
  const fields = ['earliest', 'wish', 'latest'] as const satisfies (keyof WindowEntry)[]
  let first: number | undefined
  for (const window of windows) {
    for (const field of fields) {
      if (!window?.[field]) continue
      const time = parseTime(window[field])
      first ??= time
      // A time that is only a little before the first is a slip, and is left to be refused.
      if (time + DAY / 4 < first) window[field] = formatClock(time + DAY)
    }
  }
}
