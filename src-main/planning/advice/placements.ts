// The options for one request: its window is cut into slices, and the best plan is sought in each.
import { countDays, daysWithout, keyOfDays, NO_DAYS, type DaySet } from '../../railway/calendar/day-set'
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { splitRunId } from '../../railway/dates/occurrence'
import { eventsByPlace, eventsOf, masterTimetable, ownerOf } from '../../railway/model/events'
import type { Cost, Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import type { Warning } from '../../railway/model/warning'
import { withoutUnchanged, withUnchanged } from '../../railway/revision/changed-trains'
import { allDaysOf } from '../../railway/rules/dated/series'
import { daysIn, partsOf, seenFromLastDay, trainChangesIn } from './days'
import {
  isTrain,
  judged,
  replaceRequest,
  intervalIn,
  startingIn,
  startsOf,
  withoutRequests,
  type Request,
  type TimeInterval,
} from './requests'
import { placesAll, provesNoRoom, type Trials } from './trials'

const MOST_OPTIONS = 5
/** A slot is another one where it follows other trains on at least this share of its way. */
const NEW_SLOT_SHARE = 1 / 3
const SLICE_WIDTHS = [1, 2, 5, 10, 15, 20, 30, 60, 120, 240, 720, 1440].map(minutes => minutes * MINUTE)
const MOST_SLICES = { train: 16, closure: 32 }
/** Closures that start closer together than this share of their duration are much the same. */
const FINEST_CLOSURE_SLICE = 1 / 6

export interface DisturbedTrain {
  train: string
  maxDelay: Duration
  retracked: boolean
  diverted: boolean
  cancelled: boolean
}

export interface Placement extends TimeInterval {
  /** With a period: the days on which it is placed. Where its times differ by the day, they are those of the first. */
  days?: DaySet
  /** Of the whole plan, with every other request. */
  cost: Cost
  /** The master trains that the plan changes, the most delayed first. */
  disturbed: DisturbedTrain[]
  /** The stations that the train takes in place of its own route's. */
  via: string[]
  /** Without the trains that are as in the master; `withUnchanged` makes it whole. */
  revision: Revision
}

export interface Slice extends TimeInterval {
  tried: boolean
  /** Whether it is proven that no start here has a place. */
  hasNoRoom: boolean
  /** Absent where no plan was found, which by itself does not prove that there is none. */
  best?: Placement
}

export interface PlacementStudy {
  /** The cheapest first. */
  options: Placement[]
  /** In order of time. */
  slices: Slice[]
  window: TimeInterval
  /** Of the solves that were made for it. */
  warnings?: Warning[]
}

interface PlacementInSlot {
  placement: Placement
  /** Each section or closed track that it takes, with whom it follows there. */
  slot: Set<string>
}

/** `current` is the plan so far, if any. The other requests that it places stay placed; the rest are left out. */
export function studyPlacements(
  project: Project,
  request: Request,
  current: Timetable | undefined,
  trials: Trials,
  onProgress?: (study: PlacementStudy) => void,
): PlacementStudy {
  const leftOut = current?.unplaced.filter(({ id }) => id !== request.id) ?? []
  const rest = withoutRequests(project, leftOut)
  const master = masterTimetable(project)
  const window = startsOf(seenFromLastDay(project, request), request)
  const intervals = slicesOf(window, request)
  const candidates: PlacementInSlot[] = []
  const verdicts = new Map<TimeInterval, { hasNoRoom: boolean }>()

  const consider = (trial: Timetable | undefined): void => {
    const plan = trial && judged(project, { ...trial, unplaced: [] }, leftOut)
    const interval = plan && intervalIn(plan, request)
    if (!interval) return
    const revision = withoutUnchanged(master, plan)
    const days = project.period && daysIn(plan, request.id)
    const placement = {
      ...interval,
      ...(days && { days }),
      cost: plan.cost,
      ...effectsOf(project, request, plan),
      revision,
    }
    candidates.push({ placement, slot: slotsOf(project, request, plan) })
    candidates.sort((a, b) => a.placement.cost - b.placement.cost || a.placement.from - b.placement.from)
  }
  const study = (): PlacementStudy => ({
    options: reallyDifferent(candidates, request, window),
    slices: intervals.map(interval => ({
      ...interval,
      tried: verdicts.has(interval),
      hasNoRoom: verdicts.get(interval)?.hasNoRoom ?? false,
      best: cheapestIn(candidates, interval),
    })),
    window,
    warnings: trials.warnings,
  })

  consider(current)
  for (const variant of variantsOf(rest, request)) consider(trials.placeAll(variant, current))
  // A request with a count may also take other days: the cheapest of those that no option has yet.
  for (let tried = 1; request.count !== undefined && request.days && tried < MOST_OPTIONS; tried++) {
    const days = daysWithout(request.days, allDaysOf(candidates.map(({ placement }) => placement)))
    if (countDays(days) >= request.count) consider(trials.placeAll(replaceRequest(rest, { ...request, days })))
  }
  for (const interval of coarseToFine(intervals)) {
    // Starting from the best so far keeps the other requests' part of the cost much the same in every slice.
    const best = candidates.at(0)?.placement.revision
    const trial = trials.solve(
      replaceRequest(rest, startingIn(request, interval)),
      best ? withUnchanged(master, best) : current,
    )
    // A search that was cut short would chart its start as far dearer than it is.
    if (!trial || (trials.ranOut && candidates.length > 0)) break
    if (placesAll(trial)) consider(trial)
    if (!trials.ranOut) verdicts.set(interval, { hasNoRoom: provesNoRoom(trial) })
    onProgress?.(study())
  }
  return study()
}

/** What no slice need find by itself: the best start of all, each other route, and a plan that retimes nobody. */
function variantsOf(project: Project, request: Request): Project[] {
  const routes = isTrain(request) && request.otherRoutes.length > 0 ? [request, ...request.otherRoutes] : []
  const variants = routes.map(({ calls }) => replaceRequest(project, { ...request, calls, otherRoutes: [] } as Request))
  const { policy } = project
  const retimingNobody: Project[] =
    policy.existing === 'fixed' ? [] : [{ ...project, policy: { ...policy, existing: 'fixed' } }]
  return [project, ...retimingNobody, ...variants]
}

/** Slices begin at round times, so that a chart of them reads well. */
function slicesOf({ from, until }: TimeInterval, request: Request): TimeInterval[] {
  if (until < from) return []
  const finest = isTrain(request)
    ? (until - from) / MOST_SLICES.train
    : Math.max((until - from) / MOST_SLICES.closure, request.duration * FINEST_CLOSURE_SLICE)
  const width = SLICE_WIDTHS.find(each => each >= finest) ?? Math.ceil(finest)
  const intervals: TimeInterval[] = []
  for (let start = from - (from % width); intervals.length === 0 || start < until; start += width) {
    intervals.push({ from: Math.max(from, start), until: start + width < until ? start + width - 1 : until })
  }
  return intervals
}

/** Every eighth, then those halfway between, and so on: a study that is cut short still covers the whole window. */
function coarseToFine<Item>(items: Item[]): Item[] {
  const coarseness = (index: number): number => [8, 4, 2, 1].findIndex(step => index % step === 0)
  return [...items.keys()].sort((a, b) => coarseness(a) - coarseness(b)).map(index => items[index])
}

function cheapestIn(candidates: PlacementInSlot[], { from, until }: TimeInterval): Placement | undefined {
  return candidates.find(({ placement }) => from <= placement.from && placement.from <= until)?.placement
}

function effectsOf(project: Project, request: Request, plan: Timetable): Pick<Placement, 'disturbed' | 'via'> {
  const changes = trainChangesIn(project, plan)
  const cancelled = new Set(plan.trains.filter(({ calls }) => calls.some(call => call.cancelled)).map(({ id }) => id))
  const disturbed = new Map<string, DisturbedTrain>()
  for (const train of cancelled)
    disturbed.set(train, { train, maxDelay: 0, retracked: false, diverted: false, cancelled: true })
  for (const { train, added, maxDelay, retrackings, diversion } of changes) {
    const [retracked, diverted] = [retrackings.length > 0, diversion !== undefined]
    const isWorst = maxDelay >= (disturbed.get(train)?.maxDelay ?? 0)
    if (!added && isWorst)
      disturbed.set(train, { train, maxDelay, retracked, diverted, cancelled: cancelled.has(train) })
  }
  return {
    disturbed: [...disturbed.values()].sort(
      (a, b) => Number(b.cancelled) - Number(a.cancelled) || b.maxDelay - a.maxDelay,
    ),
    via: changes.find(({ train, added }) => added && train === request.id)?.diversion?.via ?? [],
  }
}

/** With a period, of every day together. */
function slotsOf(project: Project, request: Request, plan: Timetable): Set<string> {
  const idOf = (id = ''): string => (project.period ? (splitRunId(id)?.id ?? id) : id)
  return new Set(partsOf(project, plan).flatMap(part => slotOf(part.project, request, part.timetable, idOf)))
}

function slotOf(project: Project, request: Request, plan: Timetable, idOf: (id?: string) => string): string[] {
  const events = eventsOf(project, plan).filter(({ kind }) => kind === 'section' || !isTrain(request))
  const own = new Set(events.filter(event => idOf(isTrain(request) ? event.train : event.closure) === request.id))
  const places = new Set([...own].map(({ place }) => place))
  return eventsByPlace(events.filter(({ place }) => places.has(place))).flatMap(here =>
    here.flatMap((event, index) => {
      if (!own.has(event)) return []
      const before = here.findLast((other, at) => at < index && other.track === event.track && !own.has(other))
      return [JSON.stringify([event.place, before && idOf(ownerOf(before))])]
    }),
  )
}

function isElsewhere(slot: Set<string>, other: Set<string>): boolean {
  return [...slot].filter(place => !other.has(place)).length >= slot.size * NEW_SLOT_SHARE
}

/** The same slot a little later is no other option, nor is a closure that mostly overlaps a cheaper one. */
function reallyDifferent(candidates: PlacementInSlot[], request: Request, window: TimeInterval): Placement[] {
  const width = window.until - window.from
  const apart = Math.min(width / (2 * MOST_OPTIONS), isTrain(request) ? 5 * MINUTE : request.duration / 2)
  const retimesNobody = ({ disturbed }: Placement): boolean =>
    disturbed.every(each => each.maxDelay === 0 && !each.cancelled)
  const differ = (
    { placement: a, slot }: PlacementInSlot,
    { placement: b, slot: otherSlot }: PlacementInSlot,
  ): boolean =>
    a.via.join() !== b.via.join() ||
    keyOfDays(a.days ?? NO_DAYS) !== keyOfDays(b.days ?? NO_DAYS) ||
    (retimesNobody(a) && !retimesNobody(b)) ||
    (isElsewhere(slot, otherSlot) && Math.abs(a.from - b.from) >= Math.max(1, apart))
  const chosen: PlacementInSlot[] = []
  for (const candidate of candidates) {
    if (chosen.length < MOST_OPTIONS && chosen.every(other => differ(candidate, other))) chosen.push(candidate)
  }
  return chosen.map(({ placement }) => placement)
}
