import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { wishProject } from '../support/cases/extra-train'
import { train } from '../support/cases/tiny-railway'
import { CLI, railslot } from '../support/cli'
import { EXAMPLE, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const good = scratch.write('good.json', wishProject())
const output = scratch.path('output.json')

function expectRefusal({ status, stdout, stderr }, ...words) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  for (const word of words) expect(stderr).toContain(word)
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(fs.existsSync(output)).toBe(false)
}

describe('a broken project exits 2, naming the file, the place and the cause', () => {
  it.each([
    ['bad JSON', '{\n  "format": "railslot"\n  "version": 1 }', ['line 3, column 3', 'comma expected']],
    ['an unknown station', wishProject({ trains: [train('77', 'A 10:00, Q 10:10')] }), ['train 77', 'Q']],
    ['a bad time', wishProject({ trains: [train('77', 'A 10:61, B 11:10')] }), ['train 77', 'departure', 'time']],
    ['a newer format version', wishProject({ version: 3 }), ['version 3', 'newer']],
  ])('%s', (_, content, words) => {
    expectRefusal(railslot('revise', scratch.write('broken.json', content), '-o', output), 'broken.json', ...words)
  })

  it('a file that is not there', () => {
    expectRefusal(railslot('check', scratch.path('nowhere.json')), 'nowhere.json', 'no such file')
  })

  it('a project given as the revision', () => {
    expectRefusal(railslot('check', good, good), 'good.json', 'not a revision')
  })

  it('a file past the size limit, without reading it', () => {
    fs.truncateSync(scratch.write('huge.json', ''), 3e9)
    const args = ['--max-old-space-size=64', CLI, 'check', scratch.path('huge.json')]
    expectRefusal(spawnSync(process.execPath, args, { encoding: 'utf8' }), 'huge.json', 'limit of 256 MB')
  })
})

describe('bad usage exits 2', () => {
  it.each([
    [['revize'], 'Did you mean revise?'],
    [['revise', good], '--output'],
    [['revise', good, '-o', output, '--time-limit', 'soon'], 'a number above 0'],
    [['revise', good, '-o', output, '--threads', '0'], 'a whole number from 1'],
    [['revise', good, '-o', output, '--engine', 'fast'], 'NAME=VALUE'],
    [['revise', good, '-o', output, '--engine', 'colour=red'], 'colour'],
    [['export', good, '--format', 'docx', '-o', output], 'csv'],
  ])('case %#', (args, words) => expectRefusal(railslot(...args), words))
})

describe('an output that cannot be written', () => {
  it('is refused before the solve', () => {
    const result = railslot('revise', good, '-o', scratch.path('no', 'revision.json'))
    expectRefusal(result, 'revision.json', 'no such file or folder')
    expect(result.stderr).not.toContain('bound')
  })

  it('is refused where it would replace the project', () => {
    expectRefusal(railslot('revise', good, '-o', good), 'is an input too')
    expect(railslot('check', good).status).toBe(0)
  })

  // A limit on the size of files cuts a write short, just as a full disk does.
  it.skipIf(process.platform === 'win32')('leaves the old file whole when the disk fills', () => {
    const old = scratch.write('old.csv', 'the old content')
    const before = fs.readdirSync(scratch.folder)
    const command = [process.execPath, CLI, 'export', EXAMPLE, '--format', 'csv', '-o', old]
    expectRefusal(
      spawnSync('sh', ['-c', 'ulimit -f 8 && exec "$@"', 'sh', ...command], { encoding: 'utf8' }),
      'old.csv',
      'no room',
    )
    expect(fs.readFileSync(old, 'utf8')).toBe('the old content')
    expect(fs.readdirSync(scratch.folder)).toEqual(before)
  })
})
