import { describe, expect, it } from 'vitest'
import { zonesOf } from '../../../src-main/planning/disruption/variants/zones'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { railway, train } from '../../support/cases/tiny-railway'

/** Four single lines in a row, each with its own trains. No train runs on the links between them. */
function fourLines(requests = []) {
  const lines = ['AB', 'CD', 'EF', 'GH']
  const trains = lines.flatMap(([from, to]) => [
    train(`${from} first`, `${from} 10:00, ${to} 10:10`),
    train(`${from} second`, `${from} 10:11, ${to} 10:21`),
  ])
  return readProject(railway('A-B B-C C-D D-E E-F F-G G-H', { trains, requests })).project
}

const stationsByZone = zones =>
  [0, 1, 2, 3].map(zone =>
    [...zones.keys()]
      .filter(station => zones.get(station) === zone)
      .sort()
      .join(''),
  )

describe('zones', () => {
  it('are of equal traffic, with their borders where no train crosses', () => {
    expect(stationsByZone(zonesOf(fourLines(), new Set(['A', 'B']))).sort()).toEqual(['AB', 'CD', 'EF', 'GH'])
  })

  it('keep the stations of the blockade together', () => {
    const zones = zonesOf(fourLines(), new Set(['B', 'C']))
    expect([zones.get('B'), zones.get('C')]).toEqual([0, 0])
    expect(zones.size).toBe(8)
  })

  it('solved in turn reach the optimum of the whole', async () => {
    const delays = [...'ACEG'].map(id => ({ type: 'delay', id, train: `${id} first`, station: id, departure: 600 }))
    const project = fourLines(delays)
    const revision = await revise(project, { threads: 1, workLimit: 2, engine: { zones: 'on' } })
    // On each line the second train waits 570 s for the first.
    expect(revision).toMatchObject({ status: 'optimal', cost: 4 * 2 * (600 + 570) })
    expect(checkTimetable(project, revision).faults).toEqual([])
  })
})
