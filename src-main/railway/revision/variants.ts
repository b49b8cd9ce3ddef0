// A series in variants: requests of their own, each with some of its days, so that each may have its own times.
import type { DaySet } from '../calendar/day-set'
import { writeDays } from '../calendar/days-entry'
import type { ProjectFile } from '../file/project-file'
import type { Project, Series } from '../model/project'

/** The first keeps the request's id. */
export interface Variant {
  id: string
  days: DaySet
}

/** `X`, `X/2`, `X/3`, passing over ids that are taken. */
export function namedVariants(project: Project, id: string, sets: DaySet[]): Variant[] {
  const { trains, extraTrains, closures, restrictions, delays } = project
  const taken = new Set([...trains, ...extraTrains, ...closures, ...restrictions, ...delays].map(each => each.id))
  let number = 1
  return sets.map((days, index) => {
    while (index > 0 && taken.has(`${id}/${++number}`));
    return { id: index === 0 ? id : `${id}/${number}`, days }
  })
}

/** Pins and connections hold for every variant of the train that they name. */
function forEach<Entry>(entries: Entry[], fields: (keyof Entry)[], variants: Variant[]): Entry[] {
  return entries.flatMap(entry => {
    const field = fields.find(each => entry[each] === variants[0].id)
    return field === undefined ? [entry] : variants.map(({ id }) => ({ ...entry, [field]: id }))
  })
}

export function withVariants(project: Project, variants: Variant[]): Project {
  const split = <Request extends Series & { id: string }>(request: Request): Request[] =>
    request.id === variants[0].id ? variants.map(variant => ({ ...request, ...variant, count: undefined })) : [request]
  return {
    ...project,
    extraTrains: project.extraTrains.flatMap(split),
    closures: project.closures.flatMap(split),
    pins: forEach(project.pins, ['train'], variants),
    connections: forEach(project.connections, ['from', 'to'], variants),
  }
}

/** Changes the file in place. The variants of a train share its number. */
export function makeVariants(file: ProjectFile, variants: Variant[]): void {
  file.requests = file.requests?.flatMap(request => {
    if (request.id !== variants[0].id) return [request]
    delete request.count
    if (request.type === 'train') request.number ??= request.id
    const text = JSON.stringify(request)
    return variants.map(({ id, days }) => ({ ...(JSON.parse(text) as typeof request), id, days: writeDays(days) }))
  })
  if (file.pins) file.pins = forEach(file.pins, ['train'], variants)
  if (file.connections) file.connections = forEach(file.connections, ['from', 'to'], variants)
}
