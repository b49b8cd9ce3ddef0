import fs from 'node:fs'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { readBytes, writeAtomically } from '../../../src-main/formats/io/disk'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const systemError = code => Object.assign(new Error(code), { code, syscall: 'write' })
const posix = it.skipIf(process.platform === 'win32')

beforeEach(() => void vi.spyOn(process, 'platform', 'get').mockReturnValue('linux'))
afterEach(() => vi.restoreAllMocks())

// Tests may run as root, whom no permission stops, so the system's answer is played.
it.each([
  ['access', 'EACCES', 'it is read-only, or you lack the permission'],
  ['writeFile', 'EROFS', 'the disk is read-only'],
  ['writeFile', 'ENOSPC', 'the disk is full'],
  ['rename', 'EBUSY', 'another program is using it'],
])('leaves the old file whole and nothing else behind when %s fails with %s', async (step, code, cause) => {
  const file = scratch.write('kept.txt', 'old')
  vi.spyOn(fs.promises, step).mockRejectedValue(systemError(code))
  await expect(writeAtomically(file, 'new')).rejects.toThrow(`${file}: cannot be written: ${cause}`)
  expect(fs.readFileSync(file, 'utf8')).toBe('old')
  expect(fs.readdirSync(scratch.folder)).toEqual(['kept.txt'])
})

posix('writes through a symbolic link, and keeps the permissions', async () => {
  const file = scratch.write('real.txt', 'old')
  fs.chmodSync(file, 0o660)
  fs.symlinkSync(file, scratch.path('link.txt'))
  await writeAtomically(scratch.path('link.txt'), 'new')
  expect(fs.readFileSync(file, 'utf8')).toBe('new')
  expect(fs.statSync(file).mode & 0o777).toBe(0o660)
})

it('reads a file of exactly the limit, and refuses one byte more', async () => {
  const file = scratch.write('four.txt', 'four')
  expect(await readBytes(file, 4)).toHaveLength(4)
  await expect(readBytes(file, 3)).rejects.toThrow('is larger than the limit')
})

it('refuses a folder in both directions', async () => {
  await expect(readBytes(scratch.folder, 1e6)).rejects.toThrow('cannot be read: it is a folder')
  await expect(writeAtomically(scratch.folder, '')).rejects.toThrow('cannot be written: it is a folder')
})
