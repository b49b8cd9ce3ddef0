import { produce } from 'immer'
import { describe, expect, it } from 'vitest'
import { readProject } from '../../src-main/railway/file/read-project'
import * as network from '../../src-renderer/editing/edits/network-edits'
import * as trains from '../../src-renderer/editing/edits/train-edits'
import { doubleLine, restriction, stationIn } from '../support/cases/double-line'
import { train } from '../support/cases/tiny-railway'

const file = doubleLine('A-B B-C B-D', {
  trains: [
    train('T', 'A 10:00, B 10:10 10:12, C 10:20', { forms: 'U' }),
    train('U', 'C 11:00, B 11:10 11:12, A 11:20'),
  ],
  connections: [{ station: 'B', from: 'T', to: 'U', min: 60 }],
  pins: [
    { train: 'T', station: 'B', track: '2', line: '2' },
    { train: 'U', station: 'B', line: '2' },
  ],
  restrictions: [{ id: 'R0', section: 'B-C', track: '2', from: '8:00', until: '9:00', add: 60 }],
  requests: [restriction('R1', 'B-C', '9:00', '9:30', { track: '2', speed: 40 })],
  setAside: [
    { list: 'pins', reason: 'gone', entry: { train: 'V', station: 'B', track: '2' } },
    { list: 'requests', reason: 'damaged', entry: { type: 'maintenance' } },
  ],
})
Object.assign(stationIn(file, 'B'), {
  tracks: [{ id: '1' }, { id: '2', sections: ['B-C', 'B-D'] }, { id: '2a', partOf: '2', sections: ['B-D'] }],
  conflicts: [
    { between: [{ from: 'A', to: 'D' }, { from: 'C' }], margin: 120 },
    { between: [{ track: '2' }, { to: 'A' }], margin: 60 },
  ],
})

function edited(change) {
  let dropped
  const next = readProject(produce(file, draft => void (dropped = change(draft)))).file
  return { ...next, dropped, junction: next.stations[1] }
}

describe('a new name', () => {
  it.each(['A', 'B', 'C', 'D'])('for station %s leaves no trace of the old one', id => {
    const index = file.stations.findIndex(station => station.id === id)
    expect(JSON.stringify(edited(draft => network.renameStation(draft, index, 'Z')))).not.toContain(`"${id}"`)
  })

  it('for a section reaches restrictions and the tracks that lead to it', () => {
    expect(JSON.stringify(edited(draft => network.renameSection(draft, 1, 'Z')))).not.toContain('B-C')
  })

  it('for a station track reaches its parts, its moves and its pins, also those set aside', () => {
    const { junction, pins, setAside } = edited(draft => network.renameTrack(draft, 'stations', 1, 1, 'Z'))
    expect([junction.tracks[2].partOf, junction.conflicts[1].between[0].track]).toEqual(['Z', 'Z'])
    expect([pins[0], setAside[0].entry]).toMatchObject([{ track: 'Z', line: '2' }, { track: 'Z' }])
  })

  it('for a line track reaches only the pins of trains that leave by its section', () => {
    const { pins, restrictions, requests } = edited(draft => network.renameTrack(draft, 'sections', 1, 1, 'Z'))
    expect([pins[0].line, pins[1].line, restrictions[0].track, requests[0].track]).toEqual(['Z', '2', 'Z', 'Z'])
  })

  it('for a train reaches its connections and pins', () => {
    expect(JSON.stringify(edited(draft => trains.renameTrain(draft, 1, 'Z')))).not.toContain('"U"')
  })
})

describe('a removal', () => {
  it('of a train names the turn, the connection and the pin that go with it', () => {
    const { dropped, connections, pins } = edited(draft => trains.removeTrain(draft, 1))
    expect(dropped).toEqual(['the turn of T into it', 'the connection from T to U at B', 'the pin of U at B'])
    expect([connections, pins.length]).toEqual([undefined, 1])
  })

  it('of a station track keeps the rest of a pin', () => {
    const { dropped, pins, junction } = edited(draft => network.removeTrack(draft, 'stations', 1, 1))
    expect(dropped).toEqual([
      'the pinned track of T at B',
      'the crossing moves at B (on track 2, and to A)',
      'that track 2a is a part of it',
    ])
    expect([pins[0].track, pins[0].line, junction.conflicts.length]).toEqual([undefined, '2', 1])
  })

  it('of a line track drops a pin that asks for nothing else', () => {
    expect(edited(draft => network.removeTrack(draft, 'sections', 0, 1)).pins).toEqual([file.pins[0]])
  })

  it.each([
    ['section', draft => network.removeSection(draft, 2)],
    ['station', draft => network.removeStation(draft, 3)],
  ])('of a %s takes it out of its neighbour’s shape', (_, remove) => {
    const { dropped, junction } = edited(remove)
    expect(dropped).toEqual(['the crossing moves at B (from A to D, and from C)', 'the only way to track 2a at B'])
    expect(junction.tracks.map(({ sections }) => sections)).toEqual([undefined, ['B-C'], []])
  })

  it('of a track under a restriction is refused', () => {
    expect(() => edited(draft => network.removeTrack(draft, 'sections', 1, 1))).toThrow(/R0.*"2"/s)
  })
})
