import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { InputError } from '../railway/input-error'
import type { ChosenFile } from './api'

export type Access = 'read' | 'write'

/** The paths that the user has chosen, by handle. Plain data, so that a job's worker can have a copy. */
export type Grants = Map<string, { path: string; access: Access }>

export function grant(grants: Grants, file: string, access: Access): ChosenFile {
  const handle = randomUUID()
  grants.set(handle, { path: file, access })
  return { handle, name: path.basename(file) }
}

export function grantedPath(grants: Grants, handle: string, access: Access): string {
  const granted = grants.get(handle)
  if (granted?.access !== access) throw InputError.at('', `No such file was chosen to ${access}.`)
  return granted.path
}
