// What the network map shows of each station and section, whatever part of it is in sight.
import { groupBy } from '../../railway/group-by'
import { guessesOf } from '../../railway/guesses/guess-warnings'
import type { Guess } from '../../railway/model/guesses'
import { masterTimetable } from '../../railway/model/events'
import type { Project, Section, Station } from '../../railway/model/project'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { linksOf } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import { closedPlaces, closuresOf, type ClosedPlace, type ShownClosure } from '../content/closures'
import type { PictureSubject } from '../content/subject'

interface MapEntry {
  guesses: Guess[]
  closures: { shown: ShownClosure; closed: ClosedPlace }[]
}

export interface MapSection extends MapEntry {
  section: Section
  /** The ids of the trains that run over it. */
  changed: string[]
  extra: string[]
}

export interface MapStation extends MapEntry {
  station: Station
  /** It has more tracks than the line. */
  hasLoop: boolean
  /** Who gets a label first when there is no room for all. */
  importance: number
}

export interface MapContent {
  project: Project
  sections: MapSection[]
  /** The most important first. */
  stations: MapStation[]
}

const keyOf = ({ kind, id }: Place): string => `${kind} ${id}`

export function mapContent(subject: PictureSubject): MapContent {
  const project = subject.asked ?? subject.project
  const links = linksOf(project)
  const guesses = groupBy(guessesOf(project), ({ place }) => keyOf(place))
  const closed = closuresOf(subject).flatMap(shown =>
    closedPlaces(project, shown.closure.tracks).map(closed => ({ shown, closed })),
  )
  const closures = groupBy(closed, ({ closed }) => keyOf(closed.place))
  const entryAt = (place: Place): MapEntry => ({
    guesses: guesses.get(keyOf(place)) ?? [],
    closures: closures.get(keyOf(place)) ?? [],
  })

  const sections = new Map<string, MapSection>()
  for (const section of project.sections.values()) {
    sections.set(section.id, { section, ...entryAt({ kind: 'section', id: section.id }), changed: [], extra: [] })
  }
  const extras = new Set(subject.project.extraTrains.map(({ id }) => id))
  for (const { id, calls } of withoutUnchanged(subject.beneath ?? masterTimetable(subject.project), subject.timetable)
    .trains) {
    const used = calls.slice(1).map(({ station }, at) => links.get(calls[at].station)?.get(station)?.section.id)
    for (const section of new Set(used)) sections.get(section ?? '')?.[extras.has(id) ? 'extra' : 'changed'].push(id)
  }

  const stops = stopCounts(project)
  const stations = [...project.stations.values()].map((station): MapStation => {
    const around = [...(links.get(station.id)?.values() ?? [])]
    const entry = entryAt({ kind: 'station', id: station.id })
    const hasLoop = around.length > 0 && around.every(({ section }) => section.tracks.length < station.tracks.length)
    const standing = around.length === 1 ? 3 : around.length > 2 ? around.length : 1
    return { station, ...entry, hasLoop, importance: standing * Math.sqrt((stops.get(station.id) ?? 0) + 0.1) }
  })
  return { project, sections: [...sections.values()], stations: stations.sort((a, b) => b.importance - a.importance) }
}

/** Where trains begin and end says more of a station's standing than where they call. */
function stopCounts({ trains }: Project): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { calls } of trains) {
    calls.forEach(({ station, stop }, at) => {
      if (stop) counts.set(station, (counts.get(station) ?? 0) + (at === 0 || at === calls.length - 1 ? 8 : 1))
    })
  }
  return counts
}
