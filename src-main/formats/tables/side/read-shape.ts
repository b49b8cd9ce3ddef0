// The shape of stations: the parts of tracks, which neighbours each reaches, and the moves that cross.
import type { ProjectFile, StationEntry } from '../../../railway/file/project-file'
import type { Move } from '../../../railway/model/project'
import { USUAL_JUNCTION_MARGIN } from '../../../railway/routes/junction-conflicts'
import { withoutUndefined } from '../../../railway/without-undefined'
import { Notes } from '../../importing/notes'
import { isInferred } from '../../importing/stated-timetable'
import type { CROSSING_COLUMNS, STATION_COLUMNS } from '../columns'
import type { SheetRow } from '../sheet'
import { sectionBetween, StationNames } from '../station-names'
import type { Table } from '../table'

type StationTable = Table<keyof typeof STATION_COLUMNS>

/** `1a = 1; 1b = 1`, by the track on the left. */
export function byTrack(
  table: StationTable,
  row: SheetRow,
  field: 'parts' | 'reach',
  tracks: { id: string }[] = [],
): Map<string, string> {
  const example = field === 'parts' ? '1a = 1; 1b = 1' : '3 = Alby; 4 = Alby + Dal'
  const items = (table.text(row, field) ?? '').split(';').filter(item => item.trim() !== '')
  return new Map(
    items.map(item => {
      const sides = item.split('=').map(side => side.trim())
      if (sides.length !== 2) throw table.error(row, field, `"${item.trim()}" is not of the form "${example}"`)
      const unknown = sides.slice(0, field === 'parts' ? 2 : 1).find(id => !tracks.some(track => track.id === id))
      if (unknown !== undefined) throw table.error(row, field, `"${unknown}" is not among the station's tracks`)
      return [sides[0], sides[1]]
    }),
  )
}

/** Reads against the whole railway, and changes `file`, which may be a corridor of it. */
export class ShapeReader {
  private readonly names: StationNames

  constructor(
    private readonly whole: ProjectFile,
    private readonly file: ProjectFile,
    private readonly notes: Notes,
  ) {
    this.names = new StationNames(whole.stations)
  }

  reach(table: StationTable): void {
    // The rows have been read once, and their remarks noted then.
    for (const row of table.body(new Notes()).filter(each => table.text(each, 'reach'))) {
      const id = this.station(table, row, 'station')
      const station = this.file.stations.find(each => each.id === id)
      for (const [name, written] of station ? byTrack(table, row, 'reach', station.tracks) : []) {
        const ends = (this.names.find(written) ? [written] : written.split('+')).flatMap(end => end.trim() || [])
        const neighbours = ends.map(end => this.neighbour(table, row, 'reach', id, end))
        const track = station?.tracks.find(each => each.id === name)
        if (track) track.sections = neighbours.flatMap(end => sectionBetween(this.file, id, end) ?? [])
      }
      if (station) this.freeGuessedTracks(station)
    }
  }

  crossings(table: Table<keyof typeof CROSSING_COLUMNS>): void {
    for (const row of table.body(this.notes)) {
      const id = this.station(table, row, 'station')
      const tracks = this.whole.stations.find(each => each.id === id)?.tracks ?? []
      const sides = [
        ['from', 'to', 'track'],
        ['otherFrom', 'otherTo', 'otherTrack'],
      ] as const
      const between = sides.map(([fromField, toField, trackField]): Move => {
        const [from, to] = [fromField, toField].map(field => {
          const text = table.text(row, field)
          return text && this.neighbour(table, row, field, id, text)
        })
        const track = table.text(row, trackField)
        if (track !== undefined && !tracks.some(each => each.id === track))
          throw table.error(row, trackField, `${id} has no track "${track}"`)
        if (!(from ?? to ?? track))
          throw table.error(row, fromField, 'a move needs a station before, one after, or a track')
        return withoutUndefined({ from, to, track })
      })
      const margin = table.duration(row, 'margin', 1) ?? USUAL_JUNCTION_MARGIN
      if (!table.text(row, 'margin'))
        this.notes.assumed('Crossing moves without a margin are 2 minutes apart', table.place(row))
      const station = this.file.stations.find(each => each.id === id)
      const isKept = between
        .flatMap(({ from, to }) => [from, to])
        .every(end => !end || sectionBetween(this.file, id, end))
      if (station && isKept)
        station.conflicts = [...(station.conflicts ?? []), { between: between.map(move => ({ ...move })), margin }]
      else this.notes.skipped('Crossing moves that leave the corridor', table.place(row))
    }
  }

  /** A track that was guessed without the reach may be one that the train cannot get to. */
  private freeGuessedTracks({ id, tracks }: StationEntry): void {
    for (const train of this.file.trains) {
      train.calls.forEach((call, index) => {
        const reach = call.station === id ? tracks.find(track => track.id === call.track)?.sections : undefined
        if (!reach || !isInferred(call, 'track')) return
        const ends = train.calls.slice(Math.max(0, index - 1), index + 2).filter(other => other !== call)
        if (ends.every(({ station }) => reach.includes(sectionBetween(this.file, id, station) ?? ''))) return
        call.track = undefined
        call.inferred = call.inferred?.filter(field => field !== 'track')
        if (call.inferred?.length === 0) call.inferred = undefined
        this.notes.assumed(
          'A train whose guessed track does not reach its line gets one at the next solve',
          `${train.id} at ${id}`,
        )
      })
    }
  }

  private station<Field extends string>(
    table: Table<Field>,
    row: SheetRow,
    field: Field,
    text = table.required(row, field),
  ): string {
    const station = this.names.find(text)
    if (!station) throw table.error(row, field, `there is no station "${text}"`)
    return station.id
  }

  private neighbour<Field extends string>(
    table: Table<Field>,
    row: SheetRow,
    field: Field,
    of: string,
    text: string,
  ): string {
    const id = this.station(table, row, field, text)
    if (!sectionBetween(this.whole, of, id)) throw table.error(row, field, `${text} is not next to ${of}`)
    return id
  }
}
