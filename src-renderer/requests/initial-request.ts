// The request that a form starts with.
import { formatDay, type Day } from '../../src-main/railway/calendar/day'
import { dayAt, dayOffset } from '../../src-main/railway/calendar/day-start'
import { dayOfDate } from '../../src-main/railway/calendar/days-entry'
import { formatClock, HOUR, MINUTE, type Time } from '../../src-main/railway/calendar/time'
import { splitRunId } from '../../src-main/railway/dates/occurrence'
import type { ProjectFile, RequestEntry, TrainRequestEntry } from '../../src-main/railway/file/project-file'
import type { Project, Train } from '../../src-main/railway/model/project'
import { shortestRoute } from '../../src-main/railway/routes/routes'
import { freeId } from '../common/free-id'
import type { DrawnClosure, FormSeed } from '../stores/view'

export const REQUEST_KINDS = {
  train: { title: 'Extra train', prefix: 'X' },
  maintenance: { title: 'Maintenance', prefix: 'W' },
  delay: { title: 'Delay', prefix: 'D' },
  blockade: { title: 'Blockade', prefix: 'B' },
  restriction: { title: 'Restriction', prefix: 'R' },
} as const

export interface FormContext {
  file: ProjectFile
  /** Of the day shown. */
  project: Project
  selectedTrain?: string
}

export function freeRequestId(file: ProjectFile, type: RequestEntry['type']): string {
  return freeId(
    REQUEST_KINDS[type].prefix,
    [file.requests, file.closures, file.restrictions, file.trains].flatMap((list): { id: string }[] => list ?? []),
  )
}

/** Undefined if what the seed names is gone. */
export function initialRequest(seed: FormSeed, context: FormContext): RequestEntry | undefined {
  const { file, project } = context
  switch (seed.kind) {
    case 'edit':
      return structuredClone(file.requests?.find(({ id }) => id === seed.id))
    case 'copy': {
      const train = project.trains.find(({ id }) => id === seed.train)
      if (!train) return undefined
      const { id, day } = runIn(project, train.id)
      const start = (train.calls[0].departure ?? 0) - startOf(project, day)
      return onDay(day, copyOf(project, { ...train, id }, start, freeRequestId(file, 'train')))
    }
    case 'drawn': {
      const { type, from, until } = seed.closure
      const day =
        project.origin === undefined
          ? undefined
          : Math.min(dayAt(project.origin, from, project.timezone), lastDay(file))
      const start = startOf(project, day)
      return onDay(day, drawn({ ...seed.closure, from: from - start, until: until - start }, freeRequestId(file, type)))
    }
    case 'blank': {
      const delayed = seed.type === 'delay' ? context.selectedTrain : undefined
      return onDay(delayed === undefined ? project.origin : runIn(project, delayed).day, blank(seed.type, context))
    }
  }
}

const runIn = ({ origin }: Project, id: string): { id: string; day?: Day } =>
  (origin === undefined ? undefined : splitRunId(id)) ?? { id }
const lastDay = ({ period }: ProjectFile): Day => (period ? dayOfDate(period.until) : Infinity)

function startOf({ origin, timezone }: Project, day: Day | undefined): Time {
  return origin === undefined || day === undefined ? 0 : dayOffset(origin, day, timezone)
}

function onDay(day: Day | undefined, request: RequestEntry): RequestEntry {
  return day === undefined ? request : { ...request, days: [formatDay(day)] }
}

function blank(type: RequestEntry['type'], { file, project, selectedTrain }: FormContext): RequestEntry {
  const id = freeRequestId(file, type)
  switch (type) {
    case 'train':
      return { type, id, departure: {} }
    case 'maintenance':
      return { type, id, closes: [{}], duration: HOUR, start: { earliest: '', latest: '' } }
    case 'blockade':
    case 'restriction':
      return { type, id, section: '', from: '', until: '' }
    case 'delay': {
      const train = project.trains.find(({ id }) => id === selectedTrain)
      return { type, id, train: train ? runIn(project, train.id).id : '', station: train?.calls[0].station ?? '' }
    }
  }
}

function drawn({ type, closes, from, until }: DrawnClosure, id: string): RequestEntry {
  const start = formatClock(from)
  if (type === 'maintenance') {
    return {
      type,
      id,
      closes: structuredClone(closes),
      duration: until - from,
      start: { earliest: start, latest: start },
    }
  }
  const { section = '', track } = closes.find(closed => closed.section !== undefined) ?? {}
  return { type, id, section, track, from: start, until: formatClock(until) }
}

/** A train like this one, on its route, in the hour after it. */
function copyOf(project: Project, { id: like, calls }: Train, start: Time, id: string): TrainRequestEntry {
  const stations = calls.map(call => call.station)
  const earliest = Math.floor(start / MINUTE) * MINUTE
  return {
    type: 'train',
    id,
    like,
    from: stations[0],
    to: stations[stations.length - 1],
    via: waypointsOf(project, stations),
    departure: { earliest: formatClock(earliest), latest: formatClock(earliest + HOUR) },
  }
}

/** The few stations that must be named for the shortest way to be this route. */
function waypointsOf(project: Project, route: string[]): string[] {
  const via: string[] = []
  let start = 0
  for (let end = 2; end < route.length; end++) {
    const shortest = shortestRoute(project, [route[start], route[end]])
    if (shortest?.length === end - start + 1 && shortest.every((id, index) => id === route[start + index])) continue
    start = end - 1
    via.push(route[start])
  }
  return via
}
