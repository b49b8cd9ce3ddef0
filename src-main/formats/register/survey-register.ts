// Takes positions, lengths and speeds from the register. Each way that trains take is followed through its points, and
// sections run between the timetable's stations and the points where those ways part. It has no numbers of tracks.
import { claimId } from '../claim-id'
import { commonest, pairs, sum } from '../collections'
import { edgesAlongLines } from '../importing/along-lines'
import { fillFromSurvey } from '../importing/fill-from-survey'
import { fitsTime, legsOf } from '../importing/legs'
import { matchPlaces } from '../importing/match-places'
import type { Notes } from '../importing/notes'
import type { StatedSection, StatedStation, StatedTimetable } from '../importing/stated-timetable'
import { edgeKey, StationGraph } from '../inference/station-graph'
import type { Register, RegisterLine, RegisterPoint } from './read-register'

const LONGEST_LEG_KM = 1000

export function surveyRegister(stated: StatedTimetable, register: Register, notes: Notes): void {
  const called = new Set(stated.trains.flatMap(({ calls }) => calls.map(({ station }) => station)))
  for (const { from, to } of stated.sections) called.add(from).add(to)
  const stations = [...called].map(id => stated.stations.get(id) ?? { id })
  const points = matchPoints(stations, register)
  const labelOf = (id: string): string => stated.stations.get(id)?.name ?? id
  for (const station of stations) {
    const point = points.get(station.id)
    if (point) stated.stations.set(station.id, placedAt(station, point))
  }

  const wayBetween = (from: string, to: string): string[] | undefined => {
    const [a, b] = [points.get(from), points.get(to)]
    return a && b && register.lines.path(a.id, b.id, ({ km = Infinity }) => km, LONGEST_LEG_KM)
  }
  const linesOf = (way: string[]): RegisterLine[] => pairs(way).flatMap(([a, b]) => register.lines.get(a, b) ?? [])
  const estimated = new Set<string>()
  for (const leg of legsOf(stated, id => points.has(id))) {
    for (const { station, share } of leg.between.filter(({ station }) => !points.has(station))) {
      const way = wayBetween(leg.from, leg.to)
      if (!way || !fitsTime(leg, measure(linesOf(way)).km)) continue
      points.set(station, pointWithin(register, way, share, `\0${station}`))
      estimated.add(station)
      notes.assumed('Stations that the register lacks are placed on its lines by running times', labelOf(station))
    }
  }
  for (const id of called) if (!points.has(id)) notes.skipped('Stations that are not in the register', labelOf(id))
  const describe = (section: StatedSection, way: string[]): void => {
    const label = `${labelOf(section.from)}–${labelOf(section.to)}`
    const unsure = estimated.has(section.from) || estimated.has(section.to) ? ['km'] : []
    fillFromSurvey(section, measure(linesOf(way)), { label, source: 'register', unsure, notes })
  }

  const given = new StationGraph<true>()
  for (const section of stated.sections) {
    given.set(section.from, section.to, true)
    const way = wayBetween(section.from, section.to)
    if (way) describe(section, way)
  }
  const used = new StationGraph<true>()
  const doubted = new Map<string, string>()
  const legs = legsOf(stated, id => points.has(id)).filter(({ from, to }) => !given.path(from, to, () => 1))
  for (const leg of legs.filter(({ between }) => between.length === 0)) {
    const way = wayBetween(leg.from, leg.to)
    if (way && fitsTime(leg, measure(linesOf(way)).km)) for (const [a, b] of pairs(way)) used.set(a, b, true)
    else doubted.set(edgeKey(leg.from, leg.to), `${labelOf(leg.from)}–${labelOf(leg.to)}`)
  }
  for (const label of doubted.values())
    notes.differs("The register has no way that fits the trains' times, so that is guessed", label)

  const idOf = new Map([...points].map(([id, point]) => [point.id, id]))
  const ids = new Set([...called, ...stated.stations.keys()])
  for (const point of used.stations().flatMap(id => register.points.get(id) ?? [])) {
    if (idOf.has(point.id) || used.around(point.id).size === 2) continue
    const id = claimId(point.codes[1] || point.id, ids)
    idOf.set(point.id, id)
    stated.stations.set(id, placedAt({ id }, point))
    notes.assumed('The register adds the junctions where trains part', labelOf(id))
  }
  for (const way of waysBetween(used, id => idOf.has(id))) {
    const [from = '', to = ''] = [way[0], way[way.length - 1]].map(id => idOf.get(id))
    if (from === to || given.get(from, to)) continue
    const section = { from, to }
    given.set(from, to, true)
    describe(section, way)
    stated.sections.push(section)
  }
}

/** Cuts the line of a way at a share of the way's length, and gives the point there. */
function pointWithin({ lines }: Register, way: string[], share: number, id: string): RegisterPoint {
  const lengths = pairs(way).map(([a, b]) => lines.get(a, b)?.km ?? 0)
  let [at, left] = [0, share * sum(lengths)]
  for (; at < lengths.length - 1 && left > lengths[at]; at++) left -= lengths[at]
  const [a, b, line] = [way[at], way[at + 1], lines.get(way[at], way[at + 1])]
  const km = Math.min(Math.max(left, lengths[at] / 20), lengths[at] * 0.95)
  lines.delete(a, b)
  lines.set(a, id, { ...line, km })
  lines.set(id, b, { ...line, km: lengths[at] - km })
  return { id, country: '', names: [], codes: [] }
}

function placedAt(station: StatedStation, { names, lat, lon }: RegisterPoint): StatedStation {
  station.name ??= names.at(0)
  return station.lat === undefined ? Object.assign(station, { lat, lon }) : station
}

/** National codes and names recur all over Europe, so the country that has most of the stations is matched first. */
function matchPoints(stations: StatedStation[], { points }: Register): Map<string, RegisterPoint> {
  const all = [...points.values()]
  const ids = new Set(stations.flatMap(({ id, name = id }) => [id.toUpperCase(), name.toUpperCase()]))
  const named = all.filter(({ codes, names }) => [...codes, ...names].some(text => ids.has(text.toUpperCase())))
  const home = commonest(named.map(({ country }) => country))
  const atHome = matchPlaces(
    stations,
    all.filter(({ country }) => country === home),
  )
  const abroad = all.filter(({ country }) => country !== home).map(point => ({ ...point, codes: [point.id] }))
  const others = matchPlaces(
    stations.filter(({ id }) => !atHome.has(id)),
    abroad,
  )
  return new Map([...atHome, ...others].map(([id, { place }]) => [id, place]))
}

/** Each way from one station to the next, once. */
function waysBetween(used: StationGraph<true>, isStation: (point: string) => boolean): string[][] {
  const ways: string[][] = []
  for (const [from, to] of edgesAlongLines(used)) {
    if (isStation(from)) ways.push([from, to])
    else ways.at(-1)?.push(to)
  }
  return ways.filter(way => isStation(way[way.length - 1]))
}

function measure(lines: RegisterLine[]): Pick<StatedSection, 'speed' | 'speeds'> & { km: number } {
  const kmBefore = (end: number): number => Math.round(sum(lines.slice(0, end).map(({ km = 0 }) => km)) * 1000) / 1000
  const limits = lines.flatMap(({ speed }, at) => (speed === undefined ? [] : { km: kmBefore(at), speed }))
  const changes = limits.filter(
    ({ km, speed }, at) => at > 0 && speed !== limits[at - 1].speed && km > limits[at - 1].km,
  )
  return { km: kmBefore(lines.length), speed: limits.at(0)?.speed, speeds: changes.length > 0 ? changes : undefined }
}
