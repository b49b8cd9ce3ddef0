// The optional tables of stations and sections.
import { LIMITS } from '../../../railway/file/limits'
import type { SectionEntry } from '../../../railway/file/project-file'
import { withoutUndefined } from '../../../railway/without-undefined'
import { matchPlaces } from '../../importing/match-places'
import type { Notes } from '../../importing/notes'
import type { StatedSection, StatedStation } from '../../importing/stated-timetable'
import { numberedTracks } from '../../inference/sections'
import { edgeKey } from '../../inference/station-graph'
import { plain, type SECTION_COLUMNS, type STATION_COLUMNS } from '../columns'
import type { TableReading } from '../timetable/read-rows'
import { readLineProfile } from '../../driving/running-columns'
import { byTrack } from './read-shape'
import type { SheetRow } from '../sheet'
import { StationNames } from '../station-names'
import { parseMetres, THOUSANDS, type Table } from '../table'

const TRACK_WORDS = new Map([
  ['single', 1],
  ['double', 2],
])

/** A lone number counts the tracks. A list names them, and a final `;` makes a list of one. */
function tracksIn(table: Table<'tracks'>, row: SheetRow): SectionEntry['tracks'] | undefined {
  const text = table.text(row, 'tracks')
  if (text === undefined) return undefined
  const count = /^\d+$/.test(text) ? Number(text) : TRACK_WORDS.get(plain(text))
  if (count === undefined) return table.list(row, 'tracks').map(id => ({ id }))
  if (count < 1 || count > LIMITS.tracksOfOnePlace) {
    throw table.error(row, 'tracks', `must be from 1 to ${LIMITS.tracksOfOnePlace}, or a list such as "1; 2; 3a"`)
  }
  return numberedTracks(count)
}

/** One for all tracks, or one each, with `-` for a track that has no limit. */
function lengthsIn(table: Table<'trackLengths'>, row: SheetRow): (number | undefined)[] {
  const cell = table.text(row, 'trackLengths') ?? ''
  const isOne = THOUSANDS.test(cell) || /^\d+,\d\d?$/.test(cell)
  return (isOne ? [cell] : table.list(row, 'trackLengths')).map(text => {
    const metres = parseMetres(text)
    if (metres === undefined && text !== '-') throw table.error(row, 'trackLengths', `"${text}" is not a number`)
    return metres
  })
}

export function readStations(table: Table<keyof typeof STATION_COLUMNS>, { names, notes }: TableReading): void {
  const timetabled = new StationNames(names.stations.values())
  const listed = new Set<string>()
  const rows = table.body(notes)
  const respelt = respeltStations(table, rows, timetabled, notes)
  for (const row of rows) {
    const written = table.required(row, 'station')
    const known = timetabled.find(written) ?? respelt.get(row)
    const metres = table.number(row, 'metres')
    const id = known?.id ?? written
    if (listed.size === listed.add(id).size) throw table.error(row, 'station', `${id} is listed twice`)
    const lengths = lengthsIn(table, row)
    const noPlatform = table.list(row, 'noPlatform')
    const wholes = byTrack(table, row, 'parts', tracksIn(table, row))
    const tracks = tracksIn(table, row)?.map(({ id }, index) => ({
      id,
      partOf: wholes.get(id),
      length: lengths[lengths.length === 1 ? 0 : index],
      platform: noPlatform.includes(id) ? false : undefined,
    }))
    const station = {
      id,
      name: table.text(row, 'name'),
      km: table.number(row, 'km') ?? (metres === undefined ? undefined : metres / 1000),
      lat: table.number(row, 'lat'),
      lon: table.number(row, 'lon'),
      tracks,
      clearance: table.duration(row, 'clearance', 1),
      simultaneousArrivals: table.flag(row, 'simultaneousArrivals'),
      switches: table.flag(row, 'switches'),
      minTurn: table.duration(row, 'minTurn', 1),
      crossoverLoss: table.duration(row, 'crossoverLoss', 1),
    }
    names.add({ ...known, ...withoutUndefined(station) })
  }
}

/** Another source seldom writes a station's name as the timetable does, so rows are also matched as a map's places are. */
function respeltStations(
  table: Table<keyof typeof STATION_COLUMNS>,
  rows: SheetRow[],
  timetabled: StationNames,
  notes: Notes,
): Map<SheetRow, StatedStation> {
  const written = (row: SheetRow): string => table.required(row, 'station')
  const named = new Set(rows.map(row => timetabled.find(written(row))))
  const places = rows
    .filter(row => !timetabled.find(written(row)))
    .map(row => {
      const [lat, lon] = [table.number(row, 'lat'), table.number(row, 'lon')]
      return { row, codes: [], names: [table.text(row, 'name') ?? written(row)], lat, lon }
    })
  const stations = [...timetabled.stations.values()].filter(station => !named.has(station))
  const matches = matchPlaces(stations, places)
  return new Map(
    stations.flatMap(station => {
      const row = matches.get(station.id)?.place.row
      if (row)
        notes.assumed("Listed stations are the timetable's of like name or place", `${written(row)} = ${station.id}`)
      return row ? [[row, station] as const] : []
    }),
  )
}

export function readSections(
  table: Table<keyof typeof SECTION_COLUMNS>,
  { names, notes }: TableReading,
): StatedSection[] {
  const seen = new Set<string>()
  return table.body(notes).map(row => {
    const [from, to] = (['from', 'to'] as const).map(end => names.findOrAdd(table.required(row, end)).id)
    if (from === to) throw table.error(row, 'to', `the section begins and ends at ${from}`)
    if (seen.size === seen.add(edgeKey(from, to)).size) throw table.error(row, 'to', `${from}–${to} is listed twice`)

    const [forward, backward, oneWay] = (['forward', 'backward', 'oneWay'] as const).map(field =>
      table.list(row, field),
    )
    const listed = tracksIn(table, row)
    const usual = table.has('forward') || table.has('backward') ? [] : numberedTracks(listed?.length ?? 0)
    const tracks = listed?.map(({ id }, index): SectionEntry['tracks'][number] => ({
      id,
      normal: forward.includes(id) ? 'forward' : backward.includes(id) ? 'backward' : usual.at(index)?.normal,
      oneWay: oneWay.includes(id) || undefined,
    }))
    const [add, block] = [table.duration(row, 'wrongLineAdd', 1), table.flag(row, 'wrongLineBlock')]
    const wrongLine = add || block ? withoutUndefined({ add, block: block || undefined }) : undefined
    const fields = {
      id: table.text(row, 'id'),
      km: table.number(row, 'km'),
      ...readLineProfile(table, row),
      tracks,
      wrongLine,
    }
    const section = { from, to, ...withoutUndefined({ ...fields, clearance: table.duration(row, 'clearance', 1) }) }
    return table.has('headway') ? { ...section, headway: table.duration(row, 'headway', 1) } : section
  })
}
