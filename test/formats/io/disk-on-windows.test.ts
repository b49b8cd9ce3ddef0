// Windows is played: each call fails with the code that Node gives there.
import fs from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { ensureWritable, readBytes, readTail, writeAtomically } from '../../../src-main/formats/io/disk'
import { filesAt } from '../../../src-main/formats/io/source-files'
import { scratchFolder } from '../../support/scratch'

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn(async () => {}) }))

const scratch = scratchFolder()
const file = scratch.path('times.csv')
const playPlatform = name => vi.spyOn(process, 'platform', 'get').mockReturnValue(name)
const pauses = () => setTimeout.mock.calls.map(([milliseconds]) => milliseconds)

/** Makes the next calls of a function of `fs` fail, and those after them work. */
function fail(step, code, times = Infinity) {
  const real = fs.promises[step]
  const syscall = step.endsWith('File') ? 'open' : step
  return vi
    .spyOn(fs.promises, step)
    .mockImplementation((...args) =>
      times-- > 0 ? Promise.reject(Object.assign(new Error(code), { code, syscall })) : real(...args),
    )
}

function expectOnly(content) {
  expect(fs.readdirSync(scratch.folder)).toEqual(['times.csv'])
  expect(fs.readFileSync(file, 'utf8')).toBe(content)
}

beforeEach(() => {
  fs.rmSync(scratch.folder, { recursive: true })
  fs.mkdirSync(scratch.folder)
  scratch.write('times.csv', 'old')
  playPlatform('win32')
})
afterEach(() => {
  vi.restoreAllMocks()
  setTimeout.mockClear()
})

describe('a file that a virus scanner holds', () => {
  it.each(['EPERM', 'EBUSY', 'EACCES'])('is replaced once it is let go, after %s', async code => {
    fail('rename', code, 3)
    await writeAtomically(file, 'new')
    expectOnly('new')
    expect(pauses()).toEqual([20, 40, 80])
  })

  it('is read and written once it can be opened', async () => {
    fail('readFile', 'EBUSY', 2)
    fail('open', 'EBUSY', 2)
    expect(String(await readBytes(file, 10))).toBe('old')
    await writeAtomically(file, 'new')
    expectOnly('new')
  })

  it('is given up after some five seconds, and stays whole', async () => {
    fail('rename', 'EPERM')
    await expect(writeAtomically(file, 'new')).rejects.toThrow(/virus scanner, is holding it\. Try again/)
    expect(pauses().reduce((sum, pause) => sum + pause)).toBe(5100)
    expectOnly('old')
  })

  it('is still named as the cause when the temporary file cannot be removed either', async () => {
    fail('rename', 'EPERM')
    fail('rm', 'EBUSY')
    await expect(writeAtomically(file, 'new')).rejects.toThrow('virus scanner')
  })
})

describe('a file that is open in Excel', () => {
  const OPEN = 'it is open in Excel or another program. Close it there'

  it('is not written, which is known before any long work', async () => {
    fail('open', 'EBUSY')
    fail('rename', 'EPERM')
    await expect(ensureWritable(file)).rejects.toThrow(`${file}: cannot be written: ${OPEN}`)
    await expect(writeAtomically(file, 'new')).rejects.toThrow(`${file}: cannot be written: ${OPEN}`)
    expectOnly('old')
  })

  it('is not imported', () => {
    vi.spyOn(fs, 'readFileSync').mockImplementationOnce(() => {
      throw Object.assign(new Error('EBUSY'), { code: 'EBUSY', syscall: 'open' })
    })
    expect(() => filesAt(file)[0].read()).toThrow(`cannot be read: ${OPEN}`)
  })

  it('is neither read nor followed', async () => {
    fail('readFile', 'EBUSY')
    fail('open', 'EBUSY')
    await expect(readBytes(file, 10)).rejects.toThrow(`${file}: cannot be read: ${OPEN}`)
    await expect(readTail(file, 0, 10)).rejects.toThrow(`${file}: cannot be read: ${OPEN}`)
  })
})

describe('there is no waiting', () => {
  it.each([
    ['a read-only file', 'access', 'EPERM', 'it is read-only. Clear “Read-only” in its Properties'],
    ["someone else's file", 'open', 'EPERM', 'you lack the permission. Choose another folder'],
    ["someone else's folder", 'writeFile', 'EPERM', 'you lack the permission. Choose another folder'],
    ['a full disk', 'rename', 'ENOSPC', 'the disk is full'],
  ])('to write to %s', async (_, step, code, cause) => {
    fail(step, code)
    await expect(writeAtomically(file, 'new')).rejects.toThrow(`${file}: cannot be written: ${cause}`)
    expect(pauses()).toEqual([])
    expectOnly('old')
  })

  it("to read someone else's file", async () => {
    fail('readFile', 'EPERM')
    await expect(readBytes(file, 10)).rejects.toThrow('cannot be read: you lack the permission. Ask its owner')
    expect(pauses()).toEqual([])
  })

  it('on other systems', async () => {
    playPlatform('linux')
    const rename = fail('rename', 'EPERM')
    await expect(writeAtomically(file, 'new')).rejects.toThrow('it is read-only, or you lack the permission')
    expect(rename).toHaveBeenCalledOnce()
  })
})
