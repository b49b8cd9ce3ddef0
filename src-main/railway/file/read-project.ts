import { InputError } from '../input-error'
import type { Project } from '../model/project'
import type { Revision } from '../model/revision'
import type { Warning } from '../model/warning'
import { DATED_VERSION, isDatedField } from './days-schemas'
import { describePlace, FaultList, fieldOf, quoted } from './fault-list'
import { LIMITS } from './limits'
import type { NearMiss } from './misspelt-fields'
import { warningsOf, withNearMisses } from './near-misses'
import {
  isSlip,
  LATER_IN_PROJECT,
  LATER_IN_REVISION,
  mayBeOfFirstRelease,
  withOwnAside,
  withOwnBack,
  type LaterNames,
} from './own-fields'
import { projectFileSchema, type ProjectFile } from './project-file'
import { resolveProject } from './resolve/resolve-project'
import { fromRevisionFile, revisionFileSchema, type RevisionFile } from './revision-file'
import { assertShape } from './shape'

const FORMAT_NAMES = new Map<unknown, string>([
  ['railslot', 'project'],
  ['railslot-revision', 'revision'],
])

export interface CheckedProject {
  /** With every field that it came with. Its owner's may be aside, until `asSaved` puts them back. */
  file: ProjectFile
  project: Project
  /** Of fields that are kept and ignored. A `misspelt-field` is a letter or two from a known one. */
  warnings: Warning[]
}

/** Checks parsed JSON as a project. */
export function readProject(json: unknown): CheckedProject {
  assertFormat(json, 'railslot', DATED_VERSION)
  assertSize(json)
  const fitted = withFittedRevision(json)
  return orAsFirstRelease(fitted, LATER_IN_PROJECT, checkProject, (checked, warning) => ({
    ...checked,
    warnings: [warning, ...checked.warnings],
  }))
}

/** The file as it is written: its owner's fields have their names again, unless it would then be read otherwise. */
export function asSaved(file: ProjectFile): ProjectFile {
  if (file.version !== 1) return file
  const revision = file.revision && withOwnBack(file.revision, LATER_IN_REVISION)
  const held = revision === file.revision ? file : { ...file, revision }
  const back = withOwnBack(held, LATER_IN_PROJECT)
  return back === held || (mayBeOfFirstRelease(back) && isRefused(() => checkProject(withFittedRevision(back))))
    ? back
    : held
}

/** Reads a file as it is, or else with every later name taken for its owner's. The refusal is then only a warning. */
function orAsFirstRelease<Read>(
  json: unknown,
  later: LaterNames,
  read: (json: unknown) => Read,
  warned: (read: Read, warning: Warning) => Read = same => same,
): Read {
  try {
    return read(json)
  } catch (error) {
    if (!(error instanceof InputError) || !mayBeOfFirstRelease(json)) throw error
    if (error.faults.some(fault => isSlip(json, fault))) throw error
    const aside = withOwnAside(json, later)
    if (aside.names.length === 0) throw error
    try {
      return warned(read(aside.json), ownFieldsWarning(error, aside.names))
    } catch (second) {
      throw second instanceof InputError ? error : second
    }
  }
}

function ownFieldsWarning({ faults: [{ place, cause }] }: InputError, names: readonly string[]): Warning {
  const list = new Intl.ListFormat('en-GB').format(names.map(quoted))
  const message =
    `${place}: ${cause.replace(/[.?]$/, '')}. The file is therefore read as the first Railslot read it, ` +
    `which took ${list} for your own: kept, but ignored throughout. If that is not meant, correct the file.`
  return { kind: 'own-field', message }
}

function isRefused(read: () => unknown): boolean {
  try {
    read()
    return false
  } catch (error) {
    if (error instanceof InputError) return true
    throw error
  }
}

/** A revision is replaced by every solve, so what it holds says nothing of its project. */
function withFittedRevision(json: unknown): unknown {
  const held = fieldOf(json, 'revision')
  if (fieldOf(json, 'version') !== 1 || fieldOf(held, 'version') !== 1) return json
  const aside = withOwnAside(held, LATER_IN_REVISION)
  const fits = (revision: unknown): boolean => !isRefused(() => checkRevision(revision))
  return aside.names.length === 0 || fits(held) || !fits(aside.json)
    ? json
    : { ...(json as object), revision: aside.json }
}

function checkProject(json: unknown): CheckedProject {
  const nearMisses: NearMiss[] = []
  try {
    assertShape(
      projectFileSchema,
      json,
      new FaultList(json),
      nearMisses,
      fieldOf(json, 'version') === 1 ? isDatedField : undefined,
    )
    return {
      file: json,
      project: resolveProject(json),
      warnings: [...warningsOf(json, nearMisses), ...ignoredDays(json)],
    }
  } catch (error) {
    throw error instanceof InputError ? withNearMisses(error, json, nearMisses) : error
  }
}

/** Checks parsed JSON as a revision. Whether it fits a project is for `checkTimetable` to say. */
export function readRevision(json: unknown): Revision {
  assertFormat(json, 'railslot-revision', DATED_VERSION)
  assertSize(json)
  return fromRevisionFile(orAsFirstRelease(json, LATER_IN_REVISION, checkRevision))
}

function checkRevision(json: unknown): RevisionFile {
  assertShape(revisionFileSchema, json)
  return json
}

/** Days mean nothing without a period, and a request that is quietly placed once is not what was asked. */
function ignoredDays(file: ProjectFile): Warning[] {
  const index = file.period ? -1 : (file.requests?.findIndex(({ days }) => days !== undefined) ?? -1)
  if (index < 0) return []
  const place = describePlace(file, ['requests', index, 'days'])
  return [{ kind: 'ignored-field', message: `${place}: is ignored, since the project has no "period".` }]
}

function assertFormat(json: unknown, format: string, newestVersion: number): void {
  const name = FORMAT_NAMES.get(format)
  const found = fieldOf(json, 'format')
  if (found !== format) {
    const other = FORMAT_NAMES.get(found)
    const instead = typeof found === 'string' ? `, not ${quoted(found)}` : ''
    const cause = other
      ? `this is a Railslot ${other}, not a ${name}`
      : `this is not a Railslot ${name}, which has "format": "${format}"${instead}`
    throw new InputError([{ place: 'format', cause, path: ['format'] }])
  }
  const version = fieldOf(json, 'version')
  if (typeof version === 'number' && version > newestVersion) {
    const cause = `this ${name} is in format version ${version}, and this Railslot reads up to version ${newestVersion}. Open it with a newer Railslot`
    throw new InputError([{ place: 'version', cause, path: ['version'] }])
  }
}

function assertSize(json: unknown): void {
  const listOf = (owner: unknown, key: string): unknown[] => {
    const list = fieldOf(owner, key)
    return Array.isArray(list) ? list : []
  }
  const faults = new FaultList(json)
  for (const key of ['stations', 'sections', 'trains', 'requests'] as const) {
    faults.refuseOver(LIMITS[key], listOf(json, key).length, [key], key)
  }
  let calls = 0
  for (const train of [...listOf(json, 'trains'), ...listOf(json, 'requests')]) calls += listOf(train, 'calls').length
  faults.refuseOver(LIMITS.calls, calls, ['trains'], 'calls')
}
