// A link for each pair of calls that follow each other, with what the trains over it say of its length and time.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import { pairs, quantile } from '../../collections'
import type { Notes } from '../../importing/notes'
import type { StatedStation, StatedTimetable } from '../../importing/stated-timetable'
import { distanceBetween, StationGraph } from '../station-graph'

export interface CallLink {
  a: string
  b: string
  /** The file says that it is a section. */
  given: boolean
  km?: number
  quickest: Duration
  usual: Duration
  /** How many trains run from `a`, and from `b`. */
  runs: [number, number]
}

export interface Links {
  graph: StationGraph<CallLink>
  links: CallLink[]
  /** The speed of trains, for a link with no length. */
  kmPerSecond: number
}

export const runsOver = ({ runs }: CallLink): number => runs[0] + runs[1]

const LEAST_RUN: Duration = 20
const ASSUMED_KM_PER_SECOND = 80 / 3600
/** Posts that make a run of some length this much slower than the others, or any run this fast, do not run on. */
const IMPLAUSIBLE = { slower: 5, from: 4 * MINUTE, kmPerSecond: 400 / 3600, rounding: MINUTE }

export function collectLinks(stated: StatedTimetable, notes: Notes): Links {
  const graph = new StationGraph<CallLink>()
  const samples = new Map<CallLink, { timed: Duration[]; shared: Duration[]; km: number[] }>()
  const linkFor = (a: string, b: string): CallLink => {
    const known = graph.get(a, b)
    if (known) return known
    const link: CallLink = { a, b, given: false, quickest: 0, usual: 0, runs: [0, 0] }
    graph.set(a, b, link)
    samples.set(link, { timed: [], shared: [], km: [] })
    return link
  }
  for (const { from, to, km } of stated.sections) Object.assign(linkFor(from, to), { given: true, km })
  for (const { calls } of stated.trains) {
    let start = 0
    calls.forEach((call, index) => {
      if (index === 0 || call.arrival === undefined) return
      const share = (call.arrival - (calls[start].departure ?? 0)) / (index - start)
      for (const [from, to] of pairs(calls.slice(start, index + 1))) {
        const link = linkFor(from.station, to.station)
        link.given ||= from.line !== undefined
        link.runs[link.a === from.station ? 0 : 1]++
        samples.get(link)?.[index - start === 1 ? 'timed' : 'shared'].push(share)
        if (from.distance !== undefined) samples.get(link)?.km.push(from.distance)
      }
      start = index
    })
  }

  const byPosts: CallLink[] = []
  for (const [link, { timed, shared, km }] of samples) {
    const ends = [stated.stations.get(link.a), stated.stations.get(link.b)]
    link.km ??= quantile(km, 0.5)
    if (link.km === undefined && timed.length > 0 && ends.every(end => end?.km !== undefined)) byPosts.push(link)
    link.km ??= distanceBetween(ends[0], ends[1])
    const times = timed.length > 0 ? timed : shared
    const unseen = (link.km ?? 4) / ASSUMED_KM_PER_SECOND
    link.quickest = Math.max(quantile(times, 0.1) ?? unseen, LEAST_RUN)
    link.usual = Math.max(quantile(times, 0.5) ?? unseen, LEAST_RUN)
  }
  const links = [...samples.keys()]
  const speeds = links.flatMap(link => (link.km && runsOver(link) > 0 ? link.km / link.quickest : []))
  const kmPerSecond = (speeds.length > 2 && quantile(speeds, 0.5)) || ASSUMED_KM_PER_SECOND
  for (const link of byPosts.filter(link => !fitsItsTime(link, kmPerSecond))) {
    const [a, b] = [link.a, link.b].map((id): StatedStation => ({ ...stated.stations.get(id), id, km: undefined }))
    link.km = distanceBetween(a, b)
    notes.assumed('Kilometre posts start again where they do not fit the running time', `${link.a}-${link.b}`)
  }
  return { graph, links, kmPerSecond }
}

function fitsItsTime({ km = 0, quickest }: CallLink, kmPerSecond: number): boolean {
  const isTooShort = quickest >= IMPLAUSIBLE.from && km * IMPLAUSIBLE.slower < quickest * kmPerSecond
  return !isTooShort && km <= (quickest + IMPLAUSIBLE.rounding) * IMPLAUSIBLE.kmPerSecond
}
