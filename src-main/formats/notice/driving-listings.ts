// What drivers and signallers are told beside the times: where to slow down, who runs on the wrong line, who waits for whom.
import { slowingWords } from '../../pictures/content/driving-words'
import { zoneTracks } from '../../pictures/content/slow-zones'
import { formatDuration } from '../../railway/calendar/time'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { wrongLineStretches } from '../../railway/revision/slow-runs'
import { placeName } from '../../railway/routes/routes'
import { slowZonesOf, type SlowZone } from '../../railway/rules/driving/slow-zones'
import { stationName, trainName } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import type { NoticeChanges } from './listings'
import { datedListing, placedClosures } from './parts'

export function restrictionListing(project: Project, timetable: Timetable): Markup | undefined {
  const beside = placedClosures(project, timetable).flatMap(({ closure, start, end, days }) =>
    [...slowZonesOf({ ...project, restrictions: [] }, [{ id: closure.id, start, end }]).values()]
      .flat()
      .map(zone => ({ ...zone, days })),
  )
  const zones: (SlowZone & OnDays)[] = [
    ...project.restrictions.map(restriction => ({ ...restriction, kind: 'restriction' as const })),
    ...beside.filter(({ tracks }) => tracks.length > 0),
  ]
  const heads = ['Restriction', 'Where', 'From', 'Until', 'Every train']
  return datedListing(
    project,
    'Speed restrictions',
    heads,
    zones.sort((a, b) => a.from - b.from),
    (zone, clock) => [
      zone.kind === 'closure'
        ? markup`beside <b>${zone.id}</b>`
        : markup`<b>${zone.id}</b>${zone.isAccepted && ', in force'}`,
      `${placeName(project, 'section', zone.section)}, ${zoneTracks(project, zone)}`,
      clock(zone.from),
      clock(zone.until),
      'add' in zone.slowing
        ? `takes ${formatDuration(zone.slowing.add)} longer`
        : `at most ${slowingWords(zone.slowing)}`,
    ],
  )
}

/** In the order in which the signaller meets them. */
export function wrongLineListing(project: Project, { trains }: NoticeChanges): Markup | undefined {
  const stretches = trains
    .flatMap(({ train, days, slowRuns = [] }) => wrongLineStretches(slowRuns).map(runs => ({ train, days, runs })))
    .sort((a, b) => a.runs[0].enters - b.runs[0].enters)
  const heads = ['Train', 'From', 'Enters', 'To', 'Clear', 'Track', 'Remarks']
  return datedListing(project, 'Wrong-line working', heads, stretches, ({ train, runs }, clock) => {
    const [first, last] = [runs[0], runs[runs.length - 1]]
    const isBlock = runs.some(({ section }) => project.sections.get(section)?.wrongLine?.block)
    return [
      trainName(project, train),
      stationName(project, first.from),
      clock(first.enters),
      stationName(project, last.to),
      clock(last.leaves),
      first.track,
      isBlock ? 'one train at a time in a section' : undefined,
    ]
  })
}

export function heldListing(project: Project, { trains }: NoticeChanges): Markup | undefined {
  const held = trains
    .flatMap(({ train, days, holds }) =>
      holds.flatMap(({ cause, time, lost }) =>
        cause?.kind === 'connection' ? { train, days, cause, time, lost } : [],
      ),
    )
    .sort((a, b) => a.time - b.time)
  return datedListing(
    project,
    'Held connections',
    ['Station', 'Hold train', 'For train', 'Until', 'Held for'],
    held,
    (each, clock) => [
      stationName(project, each.cause.place.id),
      trainName(project, each.train),
      trainName(project, each.cause.id),
      clock(each.time),
      formatDuration(each.lost),
    ],
  )
}
