// Named revisions that are kept in the project, each with what was asked for.
import type { ProjectFile, VariantEntry } from '../file/project-file'
import { resolveProject } from '../file/resolve/resolve-project'
import { fromRevisionFile, toRevisionFile } from '../file/revision-file'
import { masterTimetable } from '../model/events'
import type { Project } from '../model/project'
import type { Revision } from '../model/revision'
import { withoutUnchanged, withUnchanged } from '../revision/changed-trains'
import { withoutUndefined } from '../without-undefined'

/** A revision, and the project that it answers. */
export interface NamedPlan {
  name: string
  file: ProjectFile
  project: Project
  revision: Revision
}

/** FNV-1a, of all that a variant does not keep for itself. */
function masterFingerprint(file: ProjectFile): string {
  const { stations, sections, trains, rollingStock, connections, closures, restrictions, period, calendars } = file
  const parts = [stations, sections, trains, rollingStock, connections, closures, restrictions, period, calendars]
  const text = JSON.stringify(parts)
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return (hash >>> 0).toString(16)
}

export function variantOf({ name, file, project, revision }: NamedPlan): VariantEntry {
  const { requests, pins, policy, weights } = file
  const kept = toRevisionFile(revision.dated ? revision : withoutUnchanged(masterTimetable(project), revision))
  return withoutUndefined({ name, requests, pins, policy, weights, master: masterFingerprint(file), revision: kept })
}

/** One of the same name gives way to it. */
export function withVariant(variants: readonly VariantEntry[] = [], variant: VariantEntry): VariantEntry[] {
  const at = variants.findIndex(({ name }) => name === variant.name)
  return at < 0 ? [...variants, variant] : variants.with(at, variant)
}

/**
 * The variant on the project's present master. If that has changed, its proof and bound are gone, and whether it still
 * keeps the rules is for `checkTimetable` to say. Throws an `InputError` where its requests no longer fit.
 */
export function openVariant(present: ProjectFile, variant: VariantEntry): NamedPlan {
  const { name, requests, pins, policy, weights } = variant
  const file = withoutUndefined({ ...present, requests, pins, policy, weights, revision: undefined })
  const project = resolveProject(file)
  const kept = fromRevisionFile(variant.revision)
  const revision = kept.dated ? kept : withUnchanged(masterTimetable(project), kept)
  if (variant.master === masterFingerprint(present)) return { name, file, project, revision }
  const status = revision.status === 'optimal' ? 'feasible' : revision.status
  return { name, file, project, revision: { ...revision, status, bound: undefined } }
}
