// A table of speed limits, each from so many metres past one station to so many past another.
import type { ProjectFile, SectionEntry } from '../../railway/file/project-file'
import { pairs, pushTo } from '../collections'
import type { Notes } from '../importing/notes'
import { StationGraph } from '../inference/station-graph'
import { StationNames } from '../tables/station-names'
import type { Table } from '../tables/table'
import { parseSpeed } from '../tables/units'

export const SPEED_LIMIT_COLUMNS = {
  from: 'fromstation from',
  fromOffset: 'fromoffsetm fromoffset',
  to: 'tostation to',
  toOffset: 'tooffsetm tooffset',
  mph: 'mph speedmph',
  speed: 'kmh speedkmh speed speedlimit limit',
}

interface Limit {
  /** In km from the section's `from` end. */
  begin: number
  end: number
  speed: number
}

/** Offsets count the way that the row runs. A row at one station runs as the rows between two do. */
export function giveSpeedLimits(file: ProjectFile, table: Table<keyof typeof SPEED_LIMIT_COLUMNS>, notes: Notes): void {
  const names = new StationNames(file.stations)
  const graph = new StationGraph<SectionEntry>()
  for (const section of file.sections) graph.set(section.from, section.to, section)
  const rows = table.body(notes).flatMap(row => {
    const [from, to] = (['from', 'to'] as const).map(end => names.find(table.required(row, end))?.id)
    const field = table.has('mph') ? 'mph' : 'speed'
    table.required(row, field)
    const title = field === 'mph' ? field : table.title(field)
    const speed = Math.floor(table.parsed(row, field, 'a speed', text => parseSpeed(text, title)) ?? 0)
    if (speed < 1 || speed > 1000) throw table.error(row, field, 'must be a speed from 1 to 1000 km/h')
    const route = from === undefined || to === undefined ? undefined : graph.path(from, to, ({ km = 1 }) => km)
    if (!route) notes.skipped('Speed limits at stations that are not on the railway', table.place(row))
    const [begin, end] = (['fromOffset', 'toOffset'] as const).map(offset => (table.metres(row, offset) ?? 0) / 1000)
    return route ? [{ route, speed, begin, end }] : []
  })

  const limits = new Map<SectionEntry, Limit[]>()
  const sample = rows.find(({ route }) => route.length > 1)?.route
  for (const { route, speed, begin, end } of rows) {
    const line = lineThrough(graph, route, sample)
    const posts = [0]
    for (const [a, b] of pairs(line)) posts.push(posts[posts.length - 1] + (graph.get(a, b)?.km ?? 0))
    const [first, last] = [posts[line.indexOf(route[0])] + begin, posts[line.indexOf(route[route.length - 1])] + end]
    pairs(line).forEach(([a, b], at) => {
      const [section, km] = [graph.get(a, b), posts[at + 1] - posts[at]]
      const [near, far] = [
        Math.max(Math.min(first, last) - posts[at], 0),
        Math.min(Math.max(first, last) - posts[at], km),
      ]
      if (!section || near >= far) return
      pushTo(
        limits,
        section,
        section.from === a ? { begin: near, end: far, speed } : { begin: km - far, end: km - near, speed },
      )
    })
  }
  const highest = rows.reduce((most, { speed }) => Math.max(most, speed), 0)
  for (const [section, own] of limits) lower(section, own, highest, notes)
}

/** The route with a station more at each end, for offsets that reach past it. */
function lineThrough(graph: StationGraph<SectionEntry>, route: string[], sample: string[] | undefined): string[] {
  const beyond = (end: string, inner: string[]): string[] =>
    [...graph.around(end).keys()].filter(id => !inner.includes(id)).slice(0, 1)
  const before = beyond(route[0], route)
  const line = [...before, ...route, ...beyond(route[route.length - 1], [...before, ...route])]
  if (route.length > 1 || !sample) return line
  const steps = (from: string, to: string): number => graph.path(from, to, () => 1)?.length ?? 0
  const progress = (id: string): number => steps(sample[0], id) * (steps(sample[1], id) < steps(sample[0], id) ? 1 : -1)
  return progress(line[0]) > progress(line[line.length - 1]) ? line.reverse() : line
}

function lower(section: SectionEntry, limits: Limit[], highest: number, notes: Notes): void {
  const before = [{ km: 0, speed: section.speed ?? highest }, ...(section.speeds ?? [])]
  const metres = (km: number): number => Math.round(km * 1000) / 1000
  const edges = [...before.map(({ km }) => km), ...limits.flatMap(({ begin, end }) => [begin, end])].map(metres)
  const steps = [...new Set(edges)]
    .filter(km => km < (section.km ?? 0))
    .sort((a, b) => a - b)
    .map(km => {
      const here = limits.filter(({ begin, end }) => metres(begin) <= km && km < metres(end))
      return {
        km,
        speed: Math.min(before.findLast(step => step.km <= km)?.speed ?? highest, ...here.map(({ speed }) => speed)),
      }
    })
  if (section.speed === undefined)
    notes.assumed(`Beside its speed limits a section allows the highest of them, ${highest} km/h`, section.id)
  const changes = steps.filter(({ speed }, at) => at > 0 && speed !== steps[at - 1].speed)
  Object.assign(section, { speed: steps.at(0)?.speed, speeds: changes.length > 0 ? changes : undefined })
}
