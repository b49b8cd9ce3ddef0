// Takes the railway under a timetable from a map. Stations are found on the tracks, and each way that trains take is
// followed along them. Those ways are then cut at the stations that they pass, joined where they share track, and given
// the timing points and loops between. What results is stated to inference, which guesses only the rest.
import type { ProjectFile } from '../../railway/file/project-file'
import { fitsTime, legsOf, type Leg } from '../importing/legs'
import type { Notes } from '../importing/notes'
import type { StatedTimetable } from '../importing/stated-timetable'
import { edgeKey, StationGraph } from '../inference/station-graph'
import { metresBetween, type Metres } from './ground/geometry'
import { TrackGraph } from './ground/track-graph'
import type { TrackPath } from './ground/track-path'
import type { RailMap } from './read/rail-map'
import { describeNetwork } from './survey/describe'
import { fitStations } from './survey/fit-stations'
import { addJunctions } from './survey/junctions'
import { LineNetwork } from './survey/line-network'
import { findSites, labelOf, positionOf } from './survey/sites'
import { placeTimingPoints } from './survey/timing-points'

/** As the Open Database Licence asks of anything that is made from the map. */
export const OSM_CREDIT = 'Infrastructure © OpenStreetMap contributors, ODbL (openstreetmap.org/copyright)'

/** A stop that lies further than this from a way is not on it, however badly it is placed. */
const OFF_THE_WAY: Metres = 8000

/** Changes `stated`, and returns what completes the project that is built from it. */
export function surveyMap(stated: StatedTimetable, map: RailMap, notes: Notes): (file: ProjectFile) => ProjectFile {
  const graph = new TrackGraph(map)
  const sites = findSites(stated, map, graph, notes)
  const called = new Set(stated.trains.flatMap(({ calls }) => calls.map(({ station }) => station)))
  const network = new LineNetwork(graph, sites, [...called, ...stated.stations.keys()])
  const legs = followLegs(stated, network, notes)
  addJunctions(network, map.places)
  placeTimingPoints(network, legs, stated)
  const stations = describeNetwork(network, stated, notes)

  const isUsed = network.all().length > 0
  if (!isUsed) notes.differs("No two stations of the timetable are joined by the map's tracks, so the map is not used")
  for (const id of isUsed ? called : []) {
    const [site, label] = [sites.get(id), labelOf(stated.stations.get(id) ?? { id })]
    if (network.stretches.around(id).size === 0)
      notes.skipped('Stations that are not on the map, where the railway is guessed', label)
    else if (site?.placed === 'rough') {
      notes.differs(
        'Stops lie away from the track, so lengths there are rough',
        `${label} by ${Math.round(site.berths[0].offset)} m`,
      )
    } else if (site?.placed === 'timed' && !site.station.inferred?.includes('lat')) {
      notes.differs('Stops lie too far from the track to be found on it', label)
    }
  }
  return file => {
    fitStations(file, stations, notes)
    return isUsed ? { ...file, credits: [...new Set([...(file.credits ?? []), OSM_CREDIT])] } : file
  }
}

/** Adds the stated sections and the trains' ways to the network, and returns the legs that the map explains. */
function followLegs(stated: StatedTimetable, network: LineNetwork, notes: Notes): Leg[] {
  const given = new StationGraph<true>()
  for (const section of stated.sections) {
    given.set(section.from, section.to, true)
    const path = network.pathBetween(section.from, section.to)
    if (path) network.addStated(section, path)
  }
  const paths = new Map<string, TrackPath | undefined>()
  const unexplained = new Map<string, [string, string]>()
  const explained: { leg: Leg; path: TrackPath }[] = []
  for (const leg of legsOf(stated, id => network.sites.has(id))) {
    const { from, to } = leg
    if (given.path(from, to, () => 1)) continue
    const key = `${from}\0${to}`
    if (!paths.has(key)) paths.set(key, paths.get(`${to}\0${from}`)?.reversed() ?? network.pathBetween(from, to))
    const path = paths.get(key)
    const label = [from, to].map(id => labelOf(stated.stations.get(id) ?? { id })).join('–')
    if (path && fitsTime(leg, path.length / 1000) && passesItsStops(leg, path, stated)) explained.push({ leg, path })
    else if (!path)
      unexplained.set(edgeKey(from, to), ["Trains run where the map's tracks do not lead, so that is guessed", label])
    else
      unexplained.set(edgeKey(from, to), [
        "The map's way does not fit the trains' times or stops, so that is guessed",
        label,
      ])
  }
  for (const [text, label] of unexplained.values()) notes.differs(text, label)
  for (const { leg, path } of explained.sort((a, b) => a.path.length - b.path.length))
    network.addWay(leg.from, leg.to, path)
  return explained.map(({ leg }) => leg)
}

function passesItsStops({ between }: Leg, path: TrackPath, { stations }: StatedTimetable): boolean {
  return between.every(({ station }) => {
    const position = positionOf(stations.get(station))
    return !position || path.samples(1000).some(at => metresBetween(path.at(at), position) < OFF_THE_WAY)
  })
}
