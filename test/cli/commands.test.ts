import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { wishProject } from '../support/cases/extra-train'
import { maintenance, railway, train } from '../support/cases/tiny-railway'
import { CLI, railslot } from '../support/cli'
import { EXAMPLE, readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('project.json', wishProject())
const output = scratch.path('revision.json')

it('prints its version', () => {
  expect(railslot('--version')).toMatchObject({ status: 0, stdout: `${readJson('package.json').version}\n` })
})

it('has help with examples for every command, and docs/commands.md has every flag', () => {
  const manual = fs.readFileSync('docs/commands.md', 'utf8')
  const { status, stdout } = railslot('--help')
  expect(status).toBe(0)
  const commands = [...stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(match => match[1])
  expect(commands).toEqual(expect.arrayContaining(['revise', 'check', 'export', 'example']))
  for (const command of commands) {
    const help = railslot(command, '--help').stdout
    expect(help.split('Examples:')[1]).toContain(`\n  railslot ${command}`)
    expect(manual).toContain(`## ${command}`)
    for (const [, flag] of help.matchAll(/^ {2}(?:-\w, )?(--(?!help|output)[a-z-]+)/gm)) expect(manual).toContain(flag)
  }
})

describe('revise', () => {
  it('tells what became of each request', () => {
    const { status, stdout } = railslot('revise', project, '-o', output)
    expect(status).toBe(0)
    expect(stdout).toContain('Optimal plan: cost 960, bound 960')
    expect(stdout).toContain('Train X: A 10:06 → B 10:16')
    expect(readJson(output)).toMatchObject({ format: 'railslot-revision', version: 1, status: 'optimal', cost: 960 })
  })

  it('prints with --stats who found each plan and bound, and leaves that out of the file', () => {
    const { stdout } = railslot('revise', project, '-o', output, '--threads', 2, '--stats')
    expect(stdout).toMatch(/^Subsolver +Thread +Turns +Seconds +Work +Plans +Bounds\nrelaxation +0 +1 /m)
    expect(stdout).toMatch(/^(search: \w+|passages|parts|tree) +[01] +[\d.]+ +960 +0\n\nBound from/m)
    expect(readJson(output)).not.toHaveProperty('statistics')
  })

  it('exits 1 and still writes the file when the policy cannot absorb a delay', () => {
    // Train 1 is already on the single track, and will still be there when the locked train must enter it.
    const doomed = railway('A-B', {
      trains: [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:30, A 10:40', { locked: true })],
      requests: [{ type: 'delay', id: 'D', train: '1', station: 'A', run: 1800 }],
      policy: { now: '10:01' },
    })
    const { status, stdout } = railslot('revise', scratch.write('doomed.json', doomed), '-o', output)
    expect([status, readJson(output).status]).toEqual([1, 'infeasible'])
    expect(stdout).toContain('No plan exists')
  })

  it('writes the same plan every time with one thread, a seed and a work limit', () => {
    const plans = [1, 2].map(() => {
      const { status } = railslot('revise', EXAMPLE, '-o', output, '--threads', 1, '--seed', 7, '--work-limit', 0.3)
      expect(status).toBe(0)
      return readJson(output).trains
    })
    expect(plans[0]).toEqual(plans[1])
  })

  it.skipIf(process.platform === 'win32')('writes the best plan so far on Ctrl-C', async () => {
    const requests = [maintenance('W1', 'E-DAT', 3600, '18:00'), maintenance('W2', 'TÖ-HÖ', 3600, '17:00', '20:00')]
    const hard = scratch.write('hard.json', { ...readJson(EXAMPLE), requests })
    const child = spawn(process.execPath, [CLI, 'revise', hard, '-o', output, '--time-limit', '3600', '--threads', '1'])
    child.stderr.on('data', line => !child.killed && String(line).includes('cost') && child.kill('SIGINT'))
    const [status] = await once(child, 'exit')
    const revision = readJson(output)
    expect([status, revision.status]).toEqual([revision.unplaced.length > 0 ? 1 : 0, 'feasible'])
    expect(railslot('check', hard, output).status).toBe(0)
  })
})

describe('check', () => {
  const tampered = change => {
    railslot('revise', project, '-o', output, '--threads', 1)
    const revision = readJson(output)
    change(revision)
    return scratch.write('tampered.json', revision)
  }

  it('exits 1 on a revision that breaks a rule, and recomputes the cost', () => {
    const early = tampered(({ trains }) => (trains.find(({ id }) => id === 'X').calls[0].departure = '10:05:59'))
    const { status, stdout } = railslot('check', project, early, '--json')
    expect(status).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject({ valid: false, cost: { travel: 601, shift: 359 } })
    expect(JSON.parse(stdout).faults).toContainEqual(expect.objectContaining({ rule: 'clearance' }))
  })

  it('says when the cost in the file is not the true one', () => {
    const flattering = tampered(revision => (revision.cost = 1))
    expect(railslot('check', project, flattering).stdout).toContain('Cost 960, though the file says 1')
  })

  it('exits 0 on a master without conflicts', () => {
    expect(railslot('check', EXAMPLE)).toMatchObject({ status: 0, stdout: expect.stringContaining('no conflicts') })
  })
})

describe('export', () => {
  it('writes the master when there is no revision', () => {
    expect(railslot('export', project, '--format', 'csv', '-o', scratch.path('master.csv')).status).toBe(0)
    expect(fs.readFileSync(scratch.path('master.csv'), 'utf8').trim().split('\n')).toHaveLength(3)
  })

  it("refuses another project's revision", () => {
    const other = 'test/fixtures/small-cases/case-01.optimal.json'
    const { status, stderr } = railslot('export', project, other, '--format', 'csv', '-o', scratch.path('other.csv'))
    expect(status).toBe(2)
    expect(stderr).toContain('case-01.optimal.json: does not fit the project')
  })
})

it('npm start revises the example headless where no window can open', () => {
  // A folder without Electron in it stands for a download that failed.
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: scratch.folder, TMPDIR: scratch.folder }
  const { status, stdout } = spawnSync(process.execPath, ['scripts/start.js'], { env, encoding: 'utf8' })
  expect(stdout).toMatch(/^No window can open here \(.+\), so the example is revised without one\.\n/)
  expect(stdout).toMatch(/Train X4901: .*Closure W1: /s)
  expect(status).toBe(0)
})
