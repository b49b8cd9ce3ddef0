import { expect, it } from 'vitest'
import { blockedLine, down } from '../support/cases/blocked-line'
import { railslot } from '../support/cli'
import { scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const output = scratch.path('revision.json')

function reviseAndCheck(file) {
  const project = scratch.write('project.json', file)
  const results = [railslot('revise', project, '-o', output, '--work-limit', 4), railslot('check', project, output)]
  expect(results).toMatchObject([{ status: 0 }, { status: 0 }])
  return { project, texts: results.map(({ stdout }) => stdout) }
}

it('lists cancellations and turns, on revising and on checking', () => {
  for (const text of reviseAndCheck(blockedLine()).texts) {
    expect(text).toContain('2 runs cancelled, 0 stops unserved, 2 turns, 0 shunts')
    expect(text).toContain('Cancelled down: B 10:11 → C 10:21')
    expect(text).toMatch(/Turn at B, track \d: down arrives 10:10, and leaves 10:22 as up/)
  }
})

it('lists shunts and the stops left unserved, also as JSON', () => {
  const stations = { B: { yard: { places: 1 } } }
  const { project, texts } = reviseAndCheck(blockedLine({ trains: [down()], weights: { shunt: 1000 }, stations }))
  for (const text of texts) {
    expect(text).toContain('Cancelled down: B 10:11 → D 10:32, not serving C, D')
    expect(text).toContain('Shunt at B: down to the yard, 10:10')
  }
  expect(JSON.parse(railslot('check', project, output, '--json').stdout)).toMatchObject({
    cancellations: [{ train: 'down', runs: 2, unserved: ['C', 'D'] }],
    shunts: [{ station: 'B', move: 'toYard' }],
  })
})
