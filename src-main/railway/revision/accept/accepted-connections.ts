import type { ConnectionEntry, ProjectFile, TrainEntry } from '../../file/project-file'
import { journeysOf, runningParts } from '../../model/journeys'
import type { Connection, Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { connectionOutcomes } from '../../rules/connections'

/**
 * The connections of the new master: those that the revision keeps, and those with requests that are still open. Each
 * names the part of a cut train that comes by its station. `partsOf` has the entries of the trains that are spelt out.
 */
export function acceptedConnections(
  file: ProjectFile,
  project: Project,
  revision: Timetable,
  partsOf: ReadonlyMap<string, TrainEntry[]>,
): ConnectionEntry[] | undefined {
  if (!file.connections) return undefined
  const journeys = journeysOf(project, revision)
  const journeyOf = new Map(journeys.map(journey => [journey.train.id, journey]))
  const keyOf = ({ station, from, to, min }: Connection | ConnectionEntry): string =>
    JSON.stringify([station, from, to, min])
  const outcomes = new Map(connectionOutcomes(project, journeys).map(each => [keyOf(each.connection), each]))

  return file.connections.flatMap(entry => {
    const outcome = outcomes.get(keyOf(entry))
    if (outcome?.state === 'missed' || outcome?.state === 'lost') return []
    const [from, to] = (['from', 'to'] as const).map(end => {
      const [journey, parts] = [journeyOf.get(entry[end]), partsOf.get(entry[end])]
      if (!journey || !parts) return entry[end]
      const isIt = (call: number): boolean =>
        journey.revised[call].station === entry.station && call === (outcome?.[end]?.call ?? call)
      const part = runningParts(journey.revised).findIndex(({ first, last }) =>
        Array.from({ length: last - first }, (_, run) => first + run + Number(end === 'from')).some(isIt),
      )
      return parts[part]?.id
    })
    return from === undefined || to === undefined ? [] : [{ ...entry, from, to }]
  })
}
