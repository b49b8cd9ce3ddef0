// The European Register of Infrastructure (RINF) as tables: its operational points, and the sections of line between.
import type { KnownPlace } from '../importing/match-places'
import type { Notes } from '../importing/notes'
import { StationGraph } from '../inference/station-graph'
import type { Table } from '../tables/table'

export const POINT_COLUMNS = {
  id: 'uniqueopid uopid opid id',
  name: 'nameofoperationalpoint opname name',
  lat: 'latitude lat',
  lon: 'longitude lon lng',
  country: 'country memberstate',
}

export const LINE_COLUMNS = {
  from: 'source operationalpointatstartofsectionofline startop opstart',
  to: 'target operationalpointatendofsectionofline endop opend',
  km: 'sectionlength lengthofsectionofline',
  speed: 'sectionspeed maximumpermittedspeed',
}

export type RegisterTable =
  | { kind: 'register points'; table: Table<keyof typeof POINT_COLUMNS> }
  | { kind: 'register sections'; table: Table<keyof typeof LINE_COLUMNS> }

export const isRegister = (found: { kind: string }): found is RegisterTable => found.kind.startsWith('register ')

export interface RegisterPoint extends KnownPlace {
  id: string
  country: string
}

export interface RegisterLine {
  km?: number
  speed?: number
}

export interface Register {
  points: Map<string, RegisterPoint>
  lines: StationGraph<RegisterLine>
}

/** An id is the country's two letters, and then the code that its own timetables use, perhaps padded with zeros. */
function pointOf(id: string): RegisterPoint {
  const national = id.slice(2)
  return { id, country: id.slice(0, 2), names: [], codes: [id, national, national.replace(/^0+/, '')] }
}

/** Lengths and speeds may come in one table or in two, and with a row for each track. */
export function readRegister(tables: RegisterTable[], notes: Notes): Register {
  const points = new Map<string, RegisterPoint>()
  const lines = new StationGraph<RegisterLine>()
  const known = (id: string): RegisterPoint => {
    const point = points.get(id) ?? pointOf(id)
    points.set(id, point)
    return point
  }
  for (const { kind, table } of tables) {
    for (const row of table.body(notes)) {
      if (kind === 'register points') {
        const point = known(table.required(row, 'id'))
        const [name, lat, lon] = [table.text(row, 'name'), table.number(row, 'lat'), table.number(row, 'lon')]
        if (name) point.names.push(name)
        if (Math.abs(lat ?? NaN) <= 90 && Math.abs(lon ?? NaN) <= 180) Object.assign(point, { lat, lon })
        continue
      }
      const [from, to] = (['from', 'to'] as const).map(end => known(table.required(row, end)).id)
      const [km, speed] = [table.kilometres(row, 'km'), table.speed(row, 'speed')]
      if (km !== undefined && km < 0) throw table.error(row, 'km', 'is negative')
      const line = lines.get(from, to) ?? {}
      if (km !== undefined) line.km = Math.min(km, line.km ?? Infinity)
      if (speed !== undefined && speed >= 1 && speed <= 1000) line.speed = Math.max(speed, line.speed ?? 0)
      if (from !== to) lines.set(from, to, line)
    }
  }
  if (tables.some(({ kind }) => kind === 'register points')) {
    for (const { id } of [...points.values()].filter(({ names, lat }) => names.length === 0 && lat === undefined))
      notes.differs("The register's sections end at points that it does not list", id)
  }
  return { points, lines }
}
