import { jsonFacts } from './json-facts.js'

/** What a saved project means once its repeats, short forms and defaults are spelt out. `api` is a release's API. */
export function projectFacts(api, project) {
  const { trains, extraTrains, closures, delays, policy, weights } = project
  const words = (...values) => values.map(value => value ?? '-').join(' ')
  const callWords = ({ station, arrival, departure, track, line }) => words(station, arrival, departure, track, line)
  const requestWords = ({ station, stop, minDwell, run }) => words(station, stop, minDwell, run?.minimum)
  return [
    `${project.stations.size} stations, ${project.sections.size} sections, ${trains.length} trains`,
    `${extraTrains.length} extra trains, ${closures.length} closures, ${delays.length} delays`,
    ...api.masterTimetable(project).trains.map(({ id, calls }) => `train ${id}: ${calls.map(callWords).join(', ')}`),
    ...extraTrains.map(({ id, calls }) => `extra train ${id}: ${calls.map(requestWords).join(', ')}`),
    ...jsonFacts({ closures, delays, policy, weights }, ['*']),
  ]
}
