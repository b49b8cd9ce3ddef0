// The optional tables of stations and sections.
import { MINUTE } from '../../../railway/calendar/time'
import type { SectionEntry, StationEntry } from '../../../railway/file/project-file'
import { withoutUndefined } from '../../../railway/without-undefined'
import { matchPlaces } from '../../importing/match-places'
import type { Notes } from '../../importing/notes'
import type { StatedSection, StatedStation } from '../../importing/stated-timetable'
import { numberedTracks } from '../../inference/sections'
import { edgeKey } from '../../inference/station-graph'
import { UNNAMED_STOCK, type SECTION_COLUMNS, type STATION_COLUMNS } from '../columns'
import type { TableReading } from '../timetable/read-rows'
import { readLineProfile } from '../../driving/running-columns'
import { byTrack } from './read-shape'
import type { SheetRow } from '../sheet'
import { StationNames } from '../station-names'
import type { Table } from '../table'
import { lengthsIn, someTracksIn, tracksIn } from './track-lists'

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
    const named = tracksIn(table, row)
    const lengths = lengthsIn(table, row, named)
    const noPlatform = someTracksIn(table, row, 'noPlatform', named)
    const wholes = byTrack(table, row, 'parts', named)
    const tracks = named?.map(({ id }, index) => ({
      id,
      partOf: wholes.get(id),
      length: lengths[index],
      platform: noPlatform.includes(id) ? false : undefined,
    }))
    const station = {
      id,
      name: table.text(row, 'name'),
      km: table.kilometres(row, 'km') ?? (metres === undefined ? undefined : metres / 1000),
      lat: table.number(row, 'lat'),
      lon: table.number(row, 'lon'),
      tracks,
      clearance: table.duration(row, 'clearance', 1),
      simultaneousArrivals: table.flag(row, 'simultaneousArrivals'),
      switches: table.flag(row, 'switches'),
      minTurn: table.duration(row, 'minTurn', 1),
      crossoverLoss: table.duration(row, 'crossoverLoss', 1),
      stabling: table.flag(row, 'stabling'),
      turning: table.flag(row, 'turning'),
      yard: yardIn(table, row),
    }
    names.add({ ...known, ...withoutUndefined(station) })
  }
}

function yardIn(table: Table<keyof typeof STATION_COLUMNS>, row: SheetRow): StationEntry['yard'] {
  const places = table.parsed(row, 'yard', 'a number of places', text =>
    /^\d+$/.test(text) ? Number(text) : undefined,
  )
  const stock = table.list(row, 'yardStock', false)
  if (stock.length > (places ?? 0))
    throw table.error(row, 'yardStock', `${stock.length} units need a yard of as many places`)
  return places === undefined
    ? undefined
    : { places, ...(stock.length > 0 && { stock: stock.map(kind => (kind === UNNAMED_STOCK ? '' : kind)) }) }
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

    const listed = tracksIn(table, row)
    const [forward, backward, oneWay] = (['forward', 'backward', 'oneWay'] as const).map(field =>
      someTracksIn(table, row, field, listed),
    )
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
      km: table.kilometres(row, 'km'),
      roadTime: table.duration(row, 'roadTime', MINUTE),
      ...readLineProfile(table, row),
      tracks,
      wrongLine,
    }
    const section = { from, to, ...withoutUndefined({ ...fields, clearance: table.duration(row, 'clearance', 1) }) }
    return table.has('headway') ? { ...section, headway: table.duration(row, 'headway', 1) } : section
  })
}
