// The request that a form starts with.
import { formatClock, HOUR, MINUTE } from '../../src-main/railway/calendar/time'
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
  project: Project
  selectedTrain?: string
}

export function freeRequestId(file: ProjectFile, type: RequestEntry['type']): string {
  return freeId(REQUEST_KINDS[type].prefix, [...(file.requests ?? []), ...(file.closures ?? []), ...file.trains])
}

/** Undefined if what the seed names is gone. */
export function initialRequest(seed: FormSeed, context: FormContext): RequestEntry | undefined {
  const { file, project } = context
  switch (seed.kind) {
    case 'edit':
      return structuredClone(file.requests?.find(({ id }) => id === seed.id))
    case 'copy': {
      const train = project.trains.find(({ id }) => id === seed.train)
      return train && copyOf(project, train, freeRequestId(file, 'train'))
    }
    case 'drawn':
      return drawn(seed.closure, freeRequestId(file, seed.closure.type))
    case 'blank':
      return blank(seed.type, context)
  }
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
      return { type, id, train: train?.id ?? '', station: train?.calls[0].station ?? '' }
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
function copyOf(project: Project, { id: like, calls }: Train, id: string): TrainRequestEntry {
  const stations = calls.map(call => call.station)
  const earliest = Math.floor((calls[0].departure ?? 0) / MINUTE) * MINUTE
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
