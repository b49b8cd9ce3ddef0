// Works that get in each other's way. The rules let closures overlap, so these are for the planner to weigh.
import type { ClosedTrack } from '../../railway/model/project'
import { linksOf, placeName, placeOf, type Network } from '../../railway/routes/routes'
import type { Work } from './works'

export interface Clash {
  works: [Work, Work]
  /** A sentence. */
  text: string
}

/** Among the works whose times are settled, by a sweep along the period. */
export function clashesOf(network: Network, works: readonly Work[]): Clash[] {
  const settled = works.filter(({ settled, tracks }) => settled && tracks.length > 0).sort((a, b) => a.from - b.from)
  const clashes: Clash[] = []
  settled.forEach((first, index) => {
    for (let next = index + 1; next < settled.length && settled[next].from < first.until; next++) {
      const second = settled[next]
      const text = first.id === second.id ? undefined : whyClash(network, first, second)
      if (text) clashes.push({ works: [first, second], text: `${first.id} and ${second.id} ${text}.` })
    }
  })
  return clashes
}

function whyClash(network: Network, first: Work, second: Work): string | undefined {
  const nameOf = ({ kind, place }: ClosedTrack): string => placeName(network, kind, place)
  const slowing = [first, second].filter(({ kind }) => kind === 'restriction').length
  const shared = first.tracks.find(one =>
    second.tracks.some(other => isSamePlace(one, other) && one.track === other.track),
  )
  if (shared && slowing === 0) return `both close track ${shared.track} of ${nameOf(shared)}`
  if (slowing > 0) {
    const beside = first.tracks.find(one => second.tracks.some(other => isSamePlace(one, other)))
    return slowing === 1 && beside && !shared ? `close one track of ${nameOf(beside)}, and slow another` : undefined
  }
  for (const one of first.tracks) {
    const isBlockedBy = (tracks: ClosedTrack[]): boolean => leavesNoTrack(network, one, tracks)
    if (isBlockedBy([...first.tracks, ...second.tracks]) && !isBlockedBy(first.tracks) && !isBlockedBy(second.tracks))
      return `together leave no way through ${nameOf(one)}`
  }
  return undefined
}

const isSamePlace = (a: ClosedTrack, b: ClosedTrack): boolean => a.kind === b.kind && a.place === b.place

/** Without switches a train keeps to one track id, so all the places between two crossovers count as one. */
function leavesNoTrack(network: Network, { kind, place }: ClosedTrack, closed: readonly ClosedTrack[]): boolean {
  const stretch = kind === 'section' ? betweenSwitches(network, place) : new Set([`station ${place}`])
  const taken = new Set(closed.flatMap(each => (stretch.has(`${each.kind} ${each.place}`) ? each.track : [])))
  return placeOf(network, kind, place)?.tracks.every(({ id }) => taken.has(id)) ?? false
}

function betweenSwitches(network: Network, section: string): Set<string> {
  const reached = new Set([section])
  const places = new Set<string>()
  for (const id of reached) {
    places.add(`section ${id}`)
    const { from = '', to = '' } = network.sections.get(id) ?? {}
    for (const station of [from, to].filter(end => network.stations.get(end)?.switches === false)) {
      places.add(`station ${station}`)
      for (const link of linksOf(network).get(station)?.values() ?? []) reached.add(link.section.id)
    }
  }
  return places
}
