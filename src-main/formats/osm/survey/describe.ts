// Writes what the map shows of each stretch and site into the timetable's sections and stations.
import { edgesAlongLines } from '../../importing/along-lines'
import { fillFromSurvey } from '../../importing/fill-from-survey'
import type { Notes } from '../../importing/notes'
import {
  markInferred,
  type StatedSection,
  type StatedStation,
  type StatedTimetable,
} from '../../importing/stated-timetable'
import { lineSpeeds } from '../ground/line-speeds'
import { lineTracks } from '../ground/line-tracks'
import { crossoverHands, tracksAt, usableLength, type TrackOnGround } from '../ground/station-tracks'
import type { SurveyedStation } from './fit-stations'
import type { LineNetwork, Stretch } from './line-network'
import { labelOf, type Site } from './sites'

const degrees = (value: number): number => Math.round(value * 1e6) / 1e6

export function describeNetwork(
  network: LineNetwork,
  stated: StatedTimetable,
  notes: Notes,
): Map<string, SurveyedStation> {
  const counts = new Map<Stretch, number>()
  for (const [from, to] of edgesAlongLines(network.stretches)) {
    const stretch = network.stretches.get(from, to)
    if (!stretch) continue
    if (stretch.from !== from && !stretch.stated) Object.assign(stretch, { from, to, path: stretch.path.reversed() })
    counts.set(stretch, describeStretch(stretch, network, stated, notes))
  }
  const surveyed = new Map<string, SurveyedStation>()
  for (const id of network.stretches.stations()) {
    const [site, around] = [network.sites.get(id), [...network.stretches.around(id).values()]]
    if (!site || around.length === 0) continue
    const { station, position, placed, isCalledAt } = site
    stated.stations.set(id, station)
    if (station.lat === undefined) {
      Object.assign(station, { lat: degrees(position.lat), lon: degrees(position.lon) })
      if (placed === 'timed') for (const field of ['lat', 'lon']) markInferred(station, field)
    }
    if (placed === 'timed') notes.assumed('Points that the map lacks are placed by running times', labelOf(station))
    if (!isCalledAt) notes.assumed('The map adds the stations, junctions and loops that trains pass', labelOf(station))
    if (placed === 'mapped')
      surveyed.set(
        id,
        describeSite(
          site,
          around.map(stretch => counts.get(stretch) ?? 1),
          network,
          notes,
        ),
      )
  }
  return surveyed
}

function describeStretch(stretch: Stretch, { sites }: LineNetwork, stated: StatedTimetable, notes: Notes): number {
  const { from, to, path } = stretch
  const section: StatedSection = stretch.stated ?? { from, to }
  if (!stretch.stated) stated.sections.push(section)
  const label = [from, to].map(id => labelOf(sites.get(id)?.station ?? { id })).join('–')
  const { count, drawn } = lineTracks(path)
  if (count < drawn)
    notes.differs(
      'The map draws more tracks than it joins from end to end, so fewer are taken',
      `${label} ${count} of ${drawn}`,
    )
  const isMeasured = [from, to].every(id => sites.get(id)?.placed === 'mapped')
  const surveyed = { km: Math.round(path.length) / 1000, trackCount: count, ...lineSpeeds(path) }
  fillFromSurvey(section, surveyed, { label, source: 'map', unsure: isMeasured ? [] : ['km'], notes })
  return count
}

/** `lines` are the numbers of tracks of the stretches that meet there. */
function describeSite(site: Site, lines: number[], network: LineNetwork, notes: Notes): SurveyedStation {
  const { station } = site
  const paths = [...network.pathsFrom(station.id).values()]
  const least = Math.max(...lines)
  const seen = site.isJunction ? [] : tracksAt(network.graph, paths[0].at(0))
  // At the end of a line every track is a dead end.
  const isTerminus = paths.length === 1 && seen.filter(({ isThrough }) => isThrough).length < least
  const tracks = seen.filter(({ isThrough, isRunning }) => isThrough || (isTerminus && isRunning))
  const trackCount = Math.max(tracks.length, least)
  const surveyed: Partial<StatedStation> = { trackCount, switches: true }
  const unsure: string[] = []
  if (paths.length === 2 && lines[0] === lines[1] && !site.isJunction) {
    const hands = least > 1 ? crossoverHands(paths[0], paths[1]) : 0
    if (hands === 0 && trackCount === least) surveyed.switches = false
    else if (least > 1 && hands < 2) {
      unsure.push('switches')
      notes.assumed('Trains can change line where the map shows only one crossover, or only loops', labelOf(station))
    }
  }
  const wasPlain = station.switches === false
  fillFromSurvey(station, surveyed, { label: labelOf(station), source: 'map', unsure, notes })
  return { loops: shortOnes(tracks, least), trackCount, isPlain: station.switches === false && !wasPlain }
}

/** On a line of several tracks, a long train can stand on each of those. */
function shortOnes(tracks: TrackOnGround[], lines: number): SurveyedStation['loops'] {
  const measured = tracks.map(track => ({ ...track, length: usableLength(track) ?? Infinity }))
  measured.sort((a, b) => Number(b.isRunning) - Number(a.isRunning) || b.length - a.length || 0)
  const loops = measured.slice(lines > 1 || tracks.length === 1 ? lines : 0)
  return loops.filter(({ length }) => length > 0 && length < Infinity).map(({ ref, length }) => ({ ref, length }))
}
