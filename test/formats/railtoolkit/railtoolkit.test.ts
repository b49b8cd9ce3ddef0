import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readRunningPaths } from '../../../src-main/formats/railtoolkit/read-paths'
import { readRollingStock } from '../../../src-main/formats/railtoolkit/read-rolling-stock'
import { runOnPath } from '../../../src-main/formats/railtoolkit/run-on-path'
import { MAX_YAML_BYTES, parseYaml, readYamlFile } from '../../../src-main/formats/railtoolkit/yaml-file'
import { readProject } from '../../../src-main/railway/file/read-project'
import { InputError } from '../../../src-main/railway/input-error'
import { railway } from '../../support/cases/tiny-railway'
import { PATH_YAML, TRAIN_YAML } from '../../support/formats/railtoolkit-files'
import { railslot } from '../../support/cli'
import { scratchFolder } from '../../support/scratch'
import { describeWithSharedData, readSharedJson, sharedPath } from '../../support/shared-data'

const scratch = scratchFolder()
const secondsOf = (train, path) =>
  runOnPath(readRollingStock(parseYaml(train))[0], readRunningPaths(parseYaml(path))[0]).seconds

describe('railtoolkit files', () => {
  // 200 t and 100 kN gain 0.5 m/s², so 10 km at 20 m/s take 500 s, and 20 s more to start and 40 s to stop.
  it('give the time worked out on paper', () => {
    const { status, stdout } = railslot(
      'running-time',
      scratch.write('t.yaml', TRAIN_YAML),
      scratch.write('p.yaml', PATH_YAML),
      '--json',
    )
    expect([status, JSON.parse(stdout)]).toEqual([0, { seconds: 560, metres: 10_000, topSpeed: 72 }])
  })

  it('may have two locomotives, named rows and falling positions', () => {
    const doubled = TRAIN_YAML.replace('[loco, ', '[loco, loco, wagon, wagon, ')
    const named =
      'paths:\n- id: 1\n  characteristic_sections:\n  - {position: 12000, speed: 72}\n  - {position: 9000, resistance: 0}\n  - {position: 2000}'
    expect(secondsOf(doubled, named)).toBeCloseTo(560)
  })

  it.each([
    [TRAIN_YAML, PATH_YAML.replace('72, 0]', '72, 60]'), /path flat: Goods with 120 t would stall at 0 m/],
    [PATH_YAML, TRAIN_YAML, /not a railtoolkit file of rolling stock: it holds running paths/],
    [TRAIN_YAML.replace('[loco, ', '[lok, '), PATH_YAML, /train goods, formation: there is no vehicle "lok"/],
    [TRAIN_YAML.replace('[loco, ', '['), PATH_YAML, /has no traction unit/],
    [TRAIN_YAML.replace('mass: 80', 'mass: 80,5'), PATH_YAML, /loco, mass: must be a number, not "80,5"/],
    [TRAIN_YAML.replace('speed_limit', 'speed_limt'), PATH_YAML, /did you mean "speed_limit"/],
    [TRAIN_YAML, PATH_YAML.replace('10000', '0'), /position, 0 m, is not beyond/],
    [TRAIN_YAML, PATH_YAML.replace('10000', '1e12'), /longer than the limit/],
    [TRAIN_YAML, PATH_YAML.replace('72, 0]', '72, 0'), /line \d+, column \d+: is not valid YAML/],
    ['['.repeat(100_000), PATH_YAML, /nested deeper/],
    ['- '.repeat(100_000), PATH_YAML, /nested deeper/],
    [
      `a0: &a0 [x]\n${Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n')}`,
      PATH_YAML,
      /alias/,
    ],
  ])('are refused with the cause, %#', (train, path, message) => {
    expect(() => secondsOf(train, path)).toThrow(message)
    expect(() => secondsOf(train, path)).toThrow(InputError)
  })

  it('are refused over the size limit', async () => {
    const file = scratch.write('large.yaml', '#'.repeat(MAX_YAML_BYTES + 1))
    await expect(readYamlFile(file, readRollingStock)).rejects.toThrow(/large.yaml: is larger than the limit/)
  })

  it('give a time or a refusal, however they are damaged', () => {
    const piece = fc.constantFrom(
      '',
      '0',
      '-',
      '9999',
      '1e9',
      '.nan',
      '.inf',
      '~',
      '[',
      ']',
      '{}',
      ': ',
      '\n',
      '\t',
      '*a',
      '&a ',
      '"',
      '#',
      '__proto__',
    )
    const edits = fc.array(fc.tuple(fc.nat(999), fc.nat(6), piece), { maxLength: 2 })
    const damaged = (text, its) =>
      its.reduce((so, [at, cut, put]) => so.slice(0, at % so.length) + put + so.slice((at % so.length) + cut), text)
    const holds = fc.property(edits, edits, (ofTrain, ofPath) => {
      let seconds
      try {
        seconds = secondsOf(damaged(TRAIN_YAML, ofTrain), damaged(PATH_YAML, ofPath))
      } catch (error) {
        return error instanceof InputError
      }
      return seconds > 0 && seconds < Infinity
    })
    fc.assert(holds, { seed: 1, numRuns: Number(process.env.RAILSLOT_RUNS ?? 300) })
  })
})

describeWithSharedData('running times of other people', () => {
  const text = (...parts) => fs.readFileSync(sharedPath('running-times', ...parts), 'utf8')
  const published = [...text('README.md').matchAll(/^\| (\w+) \| ([\d.]+) \| ([\d.]+) \| ([\d.]+) \|/gm)]

  it("meet TrainRuns.jl's nine within 0.6 %", () => {
    expect(published).toHaveLength(3)
    for (const [, train, ...times] of published) {
      for (const [index, path] of ['const', 'slope', 'speed'].entries()) {
        const seconds = secondsOf(text('trains', `${train}.yaml`), text('paths', `${path}.yaml`))
        expect(Math.abs(seconds / Number(times[index]) - 1), `${train} on ${path}`).toBeLessThan(0.006)
      }
    }
  })

  it('read each powered vehicle, and refuse a wagon alone', () => {
    for (const name of fs
      .readdirSync(sharedPath('running-times', 'vehicles'), { recursive: true })
      .filter(each => each.endsWith('.yaml'))) {
      const read = () => readRollingStock(parseYaml(text('vehicles', name)))
      if (name.includes('unit')) expect(read()).toHaveLength(1)
      else expect(read).toThrow('wagons cannot run alone')
    }
  })

  it.each(['CH_Fribourg_Bern', 'CH_StGallen_Wil', 'SE_Vasteras_Kolback'])(
    'are the same on %s as a path and as a section',
    name => {
      const line = readSharedJson('running-times', 'lines', `${name}.json`)
      const [limits, slopes, end] = [line['speed limits'].values, line.gradients.values, line.stops.values.at(-1)]
      const at = (list, position) => list.findLast(([from]) => from <= position)[1]
      const positions = [...new Set([...limits, ...slopes].map(([from]) => from)), end].sort((a, b) => a - b)
      const rows = positions.map(position => [position, at(limits, position), at(slopes, position)])
      const [path] = readRunningPaths({ paths: [{ id: name, characteristic_sections: rows }] })
      const rollingStock = readRollingStock(parseYaml(text('trains', 'longdistance.yaml')))
      const request = {
        type: 'train',
        id: 'X',
        from: 'A',
        to: 'B',
        traction: rollingStock[0].id,
        supplement: 0,
        departure: { wish: '10:00' },
      }
      const file = railway('A-B', { rollingStock, requests: [request] })
      Object.assign(file.sections[0], {
        km: end / 1000,
        speeds: limits.map(([from, speed]) => ({ km: from / 1000, speed })),
        gradients: slopes.map(([from, gradient]) => ({ km: from / 1000, gradient })),
      })
      const { minimum } = readProject(file).project.extraTrains[0].calls[0].run
      expect(Math.abs(minimum - runOnPath(rollingStock[0], path).seconds)).toBeLessThan(1.1)
    },
  )
})
