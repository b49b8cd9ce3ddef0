import { InputError } from '../input-error'
import type { Project } from '../model/project'
import type { Revision } from '../model/revision'
import type { Warning } from '../model/warning'
import { DATED_VERSION, isDatedField } from './days-schemas'
import { describePlace, FaultList, fieldOf, quoted } from './fault-list'
import { LIMITS } from './limits'
import type { NearMiss } from './misspelt-fields'
import { warningsOf, withNearMisses } from './near-misses'
import { projectFileSchema, type ProjectFile } from './project-file'
import { resolveProject } from './resolve/resolve-project'
import { fromRevisionFile, revisionFileSchema } from './revision-file'
import { assertShape } from './shape'

const FORMAT_NAMES = new Map<unknown, string>([
  ['railslot', 'project'],
  ['railslot-revision', 'revision'],
])

export interface CheckedProject {
  /** The document that was given, with every field that it came with. */
  file: ProjectFile
  project: Project
  /** Of the kind `misspelt-field`: an unknown field, kept and ignored, that is a letter or two from a known one. */
  warnings: Warning[]
}

/** Checks parsed JSON as a project. */
export function readProject(json: unknown): CheckedProject {
  assertFormat(json, 'railslot', DATED_VERSION)
  assertSize(json)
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
  assertShape(revisionFileSchema, json)
  return fromRevisionFile(json)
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
