// The system's errors about files, in the user's words.
import { InputError } from '../../railway/input-error'

export type Verb = 'read' | 'written'

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your share of the disk is full'],
  ['EFBIG', 'there is no room for a file of this size'],
  ['EBUSY', 'another program is using it'],
  ['ENAMETOOLONG', 'its name is too long'],
])

const WINDOWS_CAUSES = {
  open: {
    read: 'it is open in Excel or another program. Close it there, and try again',
    written: 'it is open in Excel or another program. Close it there and try again, or choose another name',
  },
  denied: {
    read: 'you lack the permission. Ask its owner for access, or for a copy',
    written: 'you lack the permission. Choose another folder',
  },
  readOnly: 'it is read-only. Clear “Read-only” in its Properties, or choose another name',
  held: 'another program, such as a virus scanner, is holding it. Try again in a moment, or choose another name',
}

export const isWindows = (): boolean => process.platform === 'win32'

const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error && 'code' in error

export const isDenied = (error: unknown): boolean =>
  isSystemError(error) && ['EPERM', 'EACCES'].includes(error.code ?? '')
export const isBusy = (error: unknown): boolean => isSystemError(error) && error.code === 'EBUSY'

/** Windows has one code for three causes, and the call that failed tells them apart. */
function causeOnWindows(error: NodeJS.ErrnoException, verb: Verb): string | undefined {
  // A rename follows the checks of `ensureWritable`, so what stops it is neither the attribute nor Excel.
  if (error.syscall === 'rename') return isBusy(error) || isDenied(error) ? WINDOWS_CAUSES.held : undefined
  if (isBusy(error)) return WINDOWS_CAUSES.open[verb]
  if (!isDenied(error)) return undefined
  // There, `access` looks at the read-only attribute and at nothing else.
  return error.syscall === 'access' ? WINDOWS_CAUSES.readOnly : WINDOWS_CAUSES.denied[verb]
}

/** Such as `cannot be written: the disk is full`. */
export function describeDiskError(error: NodeJS.ErrnoException, verb: Verb): string {
  const denied = verb === 'read' ? 'you lack the permission' : 'it is read-only, or you lack the permission'
  const common = isDenied(error) ? denied : (CAUSES.get(error.code ?? '') ?? `the system reports ${error.code}`)
  return `cannot be ${verb}: ${(isWindows() && causeOnWindows(error, verb)) || common}`
}

/** An error of the system becomes an `InputError`, and any other stays as it is. */
export function explain(error: unknown, file: string, verb: Verb): unknown {
  return isSystemError(error) ? InputError.at('', describeDiskError(error, verb)).inFile(file) : error
}
