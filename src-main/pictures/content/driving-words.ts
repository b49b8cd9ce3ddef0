// The rules of driving in the same words for the forms, the tooltips and the notice.
import { clockAt } from '../../railway/calendar/clock'
import { formatDuration } from '../../railway/calendar/time'
import type { Move, Project, Station, StationTrack, TimeWindow } from '../../railway/model/project'
import { linksOf, placeName, type Network } from '../../railway/routes/routes'
import type { Addition } from '../../railway/rules/driving/additions'
import { nameOf } from '../../railway/model/names'

/** `40 km/h over 800 m`, `+2 min` */
export function slowingWords({ add = 0, speed, length }: { add?: number; speed?: number; length?: number }): string {
  if (speed === undefined) return `+${formatDuration(add)}`
  return length === undefined ? `${speed} km/h` : `${speed} km/h over ${length} m`
}

/** `+2 min for restriction R1` */
export function additionWords({ kind, id = '', seconds }: Addition): string {
  const reasons = {
    restriction: `for restriction ${nameOf({ id })}`,
    closure: `beside works ${nameOf({ id })}`,
    'wrong-line': 'for the wrong line',
    crossover: 'for the crossover',
  }
  return `+${formatDuration(seconds)} ${reasons[kind]}`
}

/** `from Alby to Dal on track 2` */
export function moveWords(network: Network, { from, to, track }: Move): string {
  const name = (id: string): string => placeName(network, 'station', id)
  return [from && `from ${name(from)}`, to && `to ${name(to)}`, track && `on track ${track}`].filter(Boolean).join(' ')
}

/** The names of the neighbours that a track leads to. Undefined if it leads to all. */
export function reachOf(network: Network, station: Station, { sections }: StationTrack): string[] | undefined {
  const links = [...(linksOf(network).get(station.id) ?? [])]
  const reached = links.filter(([, { section }]) => sections?.includes(section.id) ?? true)
  return reached.length === links.length ? undefined : reached.map(([id]) => placeName(network, 'station', id))
}

/** `from 10:00, by 10:30, wished for 10:15` */
export function windowWords(project: Project, { earliest, latest, wish }: TimeWindow): string {
  const limits = [
    earliest !== undefined && `from ${clockAt(project, earliest)}`,
    latest !== undefined && `by ${clockAt(project, latest)}`,
    wish !== undefined && `wished for ${clockAt(project, wish)}`,
  ]
  return limits.filter(Boolean).join(', ')
}
