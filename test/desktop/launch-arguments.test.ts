import path from 'node:path'
import { expect, it } from 'vitest'
import { projectArgument } from '../../src-main/desktop/launch-arguments'

it.each([
  ['railslot plan.railslot', true, 'plan.railslot'],
  ['railslot --no-sandbox plan.json', true, 'plan.json'],
  ['railslot --no-sandbox', true, undefined],
  ['electron .', false, undefined],
  ['electron -r loader.js --inspect=0 . plan.json', false, 'plan.json'],
])('finds the project in "%s"', (line, isPackaged, expected) => {
  expect(projectArgument(line.split(' '), 'work', isPackaged)).toBe(expected && path.resolve('work', expected))
})
