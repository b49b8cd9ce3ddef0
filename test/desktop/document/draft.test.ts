import fs from 'node:fs'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { Draft } from '../../../src-main/desktop/document/draft'
import { ProjectDocument } from '../../../src-main/desktop/document/project-document'
import { Troubles } from '../../../src-main/desktop/troubles'
import { InputError } from '../../../src-main/railway/input-error'
import { scratchFolder } from '../../support/scratch'

vi.mock('../../../resources/examples/karlskrona-malmo.railslot?asset', () => ({ default: '' }))
vi.mock('../../../src-main/desktop/document/project-storage', () => ({
  stampOf: async () => 'there',
  loadProject: () => Promise.reject(InputError.at('', 'is empty')),
}))

const scratch = scratchFolder()
const fail = (step, code) =>
  vi.spyOn(fs.promises, step).mockRejectedValue(Object.assign(new Error(code), { code, syscall: step }))
let draft, troubles, told

beforeEach(({ task }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  told = []
  troubles = new Troubles()
  troubles.tellTo(trouble => told.push(trouble))
  draft = new Draft(scratch.path(task.id), troubles)
})
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

it('tells of a full disk once, and writes the latest work by itself when there is room', async () => {
  const full = fail('writeFile', 'ENOSPC')
  for (const json of ['1', '2', '3']) await draft.keep(json, undefined)
  const title = 'Unsaved work is not protected'
  expect(told).toEqual([{ title, detail: expect.stringContaining('cannot be written: the disk is full') }])
  full.mockRestore()
  vi.runOnlyPendingTimers()
  await vi.waitFor(() => expect(told.slice(1)).toEqual([{ title }]), 60_000)
  expect(fs.readFileSync(draft.file, 'utf8')).toBe('3')
})

it('tells a new page of a trouble that stands', async () => {
  fail('writeFile', 'ENOSPC')
  await draft.keep('1', undefined)
  const toldAgain = []
  troubles.tellTo(trouble => toldAgain.push(trouble))
  expect(toldAgain).toEqual([told[0]])
})

it('gives up on work that has been saved since', async () => {
  fail('writeFile', 'ENOSPC')
  await draft.keep('1', undefined)
  expect(vi.getTimerCount()).toBe(1)
  await draft.clear()
  expect(vi.getTimerCount()).toBe(0)
})

it('tells of a draft that cannot be removed, until a new one replaces it', async () => {
  await draft.keep('1', undefined)
  const readOnly = fail('rm', 'EROFS')
  await draft.clear()
  readOnly.mockRestore()
  await draft.keep('2', undefined)
  const title = 'An old recovery draft is left behind'
  expect(told).toEqual([{ title, detail: expect.stringContaining('the disk is read-only') }, { title }])
})

it('lets the app start, and says so, when a draft can neither be opened nor set aside', async () => {
  fail('rename', 'EROFS')
  const dialogs = { tell: vi.fn() }
  expect(await new ProjectDocument(draft, undefined, dialogs).recover()).toBeUndefined()
  expect(dialogs.tell).toHaveBeenCalledWith(
    'Unsaved work was found, but it does not open.',
    expect.stringMatching(/is empty.*copy it elsewhere/s),
  )
})
