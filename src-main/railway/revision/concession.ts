// A change to a project that makes room for a request. It is made here on both of a project's forms, to one effect.
import { formatClock, parseTime, type Duration } from '../calendar/time'
import type { ProjectFile, WindowEntry } from '../file/project-file'
import { statedCallWindows } from '../file/resolve/extra-calls'
import { patternId } from '../file/resolve/repeats'
import { mapCallWindows } from '../model/call-windows'
import type { Project, TimeWindow } from '../model/project'
import { makeVariants, withVariants, type Variant } from './variants'

export type Concession =
  /** Every `earliest` of the request moves earlier, and every `latest` later. */
  | { kind: 'widen'; request: string; earlier: Duration; later: Duration }
  /** Existing trains become flexible. */
  | { kind: 'loosen'; maxDelay?: Duration; unlock: string[] }
  | { kind: 'switch-off'; request: string }
  /** A series becomes several, each with times of its own. */
  | { kind: 'split'; variants: Variant[] }

export function projectWith(project: Project, concession: Concession): Project {
  const { trains, extraTrains, closures, policy } = project
  if (concession.kind === 'split') return withVariants(project, concession.variants)
  if (concession.kind === 'loosen') {
    const unlock = new Set(concession.unlock)
    return {
      ...project,
      trains: trains.map(train => (unlock.has(train.id) ? { ...train, locked: false } : train)),
      policy: { ...policy, existing: 'flexible', maxDelay: concession.maxDelay },
    }
  }
  const isOther = ({ id }: { id: string }): boolean => id !== concession.request
  if (concession.kind === 'switch-off')
    return { ...project, extraTrains: extraTrains.filter(isOther), closures: closures.filter(isOther) }
  const widened = <Window extends TimeWindow>(window: Window): Window => ({
    ...window,
    earliest: window.earliest === undefined ? undefined : Math.max(0, window.earliest - concession.earlier),
    latest: window.latest === undefined ? undefined : window.latest + concession.later,
  })
  return {
    ...project,
    extraTrains: extraTrains.map(train =>
      isOther(train)
        ? train
        : { ...mapCallWindows(train, widened), departure: widened(train.departure), arrival: widened(train.arrival) },
    ),
    closures: closures.map(closure => (isOther(closure) ? closure : { ...closure, start: widened(closure.start) })),
  }
}

/** Changes the file in place. What concerns one train of a pattern is done to the whole pattern. */
export function makeConcession(file: ProjectFile, concession: Concession): void {
  if (concession.kind === 'split') return makeVariants(file, concession.variants)
  if (concession.kind === 'loosen') {
    file.policy = { ...file.policy, existing: 'flexible', maxDelay: concession.maxDelay }
    if (concession.maxDelay === undefined) delete file.policy.maxDelay
    for (const id of concession.unlock) delete entryOf(file.trains, id)?.locked
    return
  }
  const request = entryOf(file.requests ?? [], concession.request)
  if (!request) return
  if (concession.kind === 'switch-off') {
    request.enabled = false
    return
  }
  const moved = (time: string, by: Duration): string => formatClock(Math.max(0, parseTime(time) + by))
  const widen = (window: WindowEntry | undefined): void => {
    if (window?.earliest !== undefined) window.earliest = moved(window.earliest, -concession.earlier)
    if (window?.latest !== undefined) window.latest = moved(window.latest, concession.later)
  }
  if (request.type === 'maintenance') widen(request.start)
  if (request.type !== 'train') return
  const windows = [request.departure, request.arrival, ...statedCallWindows(request)]
  const firstTime = (): number => {
    const times = windows.flatMap(each => [each?.wish, each?.earliest, each?.latest])
    return parseTime(times.find(time => time !== undefined) ?? '00:00')
  }
  const before = firstTime()
  windows.forEach(widen)
  // The pattern keeps its number of trains.
  if (request.repeat) request.repeat.until = moved(request.repeat.until, firstTime() - before)
}

function entryOf<Entry extends { id: string }>(entries: Entry[], id: string): Entry | undefined {
  const byId = new Map(entries.map(entry => [entry.id, entry]))
  return byId.get(patternId(id, byId))
}
