// The workbook's sheets and cells for the rules of driving. The import reads them again.
import type { Project, Station } from '../../../railway/model/project'
import type { Slowing } from '../../../railway/model/restrictions'
import { linksOf } from '../../../railway/routes/routes'
import { daysCell } from '../../exporting/variants'
import { UNNAMED_STOCK } from '../columns'
import { timeCell, yesNo, type OutputCell } from './timetable-sheet'

export const SHAPE_COLUMNS = [
  'parts',
  'reach',
  'min_turn (s)',
  'crossover_loss (s)',
  'turning',
  'stabling',
  'yard',
  'yard_stock',
]

export function shapeCells(project: Project, station: Station): OutputCell[] {
  const { id, tracks, minTurn, crossoverLoss, turning, switches, stabling, yard } = station
  const links = [...(linksOf(project).get(id) ?? [])]
  const reached = (sections: string[]): string =>
    links.flatMap(([end, { section }]) => (sections.includes(section.id) ? end : [])).join(' + ')
  return [
    tracks.flatMap(({ id, partOf }) => (partOf === undefined ? [] : `${id} = ${partOf}`)).join('; '),
    tracks.flatMap(({ id, sections }) => (sections ? `${id} = ${reached(sections)}` : [])).join('; '),
    minTurn,
    crossoverLoss || undefined,
    turning === switches ? undefined : yesNo(turning),
    stabling === undefined ? undefined : yesNo(stabling),
    yard?.places,
    yard?.stock.map(kind => kind || UNNAMED_STOCK).join('; '),
  ]
}

/** The added time, the speed and the length. */
export function slowingCells(slowing: Slowing | undefined): OutputCell[] {
  return !slowing ? [] : 'add' in slowing ? [slowing.add] : [undefined, slowing.speed, slowing.length]
}

/** Of the project as it is, not of its variants. Only the sheets that have rows. */
export function drivingSheets({
  restrictions,
  connections,
  sections,
  stations,
  period,
}: Project): Record<string, OutputCell[][]> {
  const dated = <Cell>(cell: Cell): Cell[] => (period ? [cell] : [])
  const sheets: Record<string, OutputCell[][]> = {
    Restrictions: [
      ['restriction', ...dated('days'), 'section', 'track', 'start', 'end', 'add (s)', 'speed', 'length'],
      ...restrictions.map(each => {
        const track = each.tracks.length === sections.get(each.section)?.tracks.length ? undefined : each.tracks[0]
        const times = [each.from, each.until].map(timeCell)
        return [each.id, ...dated(daysCell(each)), each.section, track, ...times, ...slowingCells(each.slowing)]
      }),
    ],
    Connections: [
      ['station', 'from_train', 'to_train', 'min (s)', 'cost', ...dated('days')],
      ...connections.map(each => [each.station, each.from, each.to, each.min, each.cost, ...dated(daysCell(each))]),
    ],
    'Crossing moves': [
      ['station', 'from', 'to', 'track', 'other_from', 'other_to', 'other_track', 'margin (s)'],
      ...[...stations.values()].flatMap(({ id, conflicts }) =>
        conflicts.map(({ between, margin }) => [
          id,
          ...between.flatMap(({ from, to, track }) => [from, to, track]),
          margin,
        ]),
      ),
    ],
  }
  return Object.fromEntries(Object.entries(sheets).filter(([, rows]) => rows.length > 1))
}
