import { beforeAll, expect, it } from 'vitest'
import { maintenance, railway, train } from '../support/cases/tiny-railway'
import { railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const trains = [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:30, A 10:40')]
const project = scratch.write(
  'line.railslot',
  railway('A-B', { trains, requests: [maintenance('W', 'A-B', 1170, '09:50')] }),
)
const revision = scratch.path('revision.json')
let summary

beforeAll(() => {
  summary = railslot('revise', project, '-o', revision, '--threads', 1).stdout
})

it("leads a solve's summary with what it does to the trains", () => {
  expect(summary).toMatch(/^1 train changed, 10 min late at destinations\nOptimal plan/)
})

it('keeps a variant, and compares it with a revision', () => {
  expect(railslot('compare', project, revision, '--keep', 'First').status).toBe(0)
  expect(readJson(project).variants).toMatchObject([{ name: 'First', requests: [{ id: 'W' }] }])
  const { stdout } = railslot('compare', project, revision, '--from', '10:00', '--until', '11:00', '--runs', 2)
  expect(stdout).toMatch(/First +revision.json\n.*Minutes late at destinations +10 +10\n.*Punctual/s)
})

it('tells where there is room', () => {
  const { stdout } = railslot('capacity', project, revision, '--from', '10:00', '--until', '12:00', '--train', 1)
  expect(stdout).toMatch(/A – B +2 +18 % low .* 20 % low .*track 1: 10:41–12:00.*9 in the master, 8 in the revision/s)
  expect(railslot('capacity', project, '--corridor', 'A,Z')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Z"'),
  })
})
