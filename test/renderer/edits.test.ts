import { produce } from 'immer'
import { describe, expect, it } from 'vitest'
import { readProject } from '../../src-main/railway/file/read-project'
import { applyDelta, deltaOf } from '../../src-renderer/analysis/file-delta'
import * as network from '../../src-renderer/editing/edits/network-edits'
import * as trains from '../../src-renderer/editing/edits/train-edits'
import { blockade } from '../support/cases/blocked-line'
import { extraTrain } from '../support/cases/extra-train'
import { maintenance, railway, train } from '../support/cases/tiny-railway'

const departure = { wish: '13:00' }
const file = railway('A-B B-C C-D', {
  trains: [train('1', 'A 10:00, B 10:10, C 10:20', { forms: '2' }), train('2', 'C 11:00, B 11:10 11:12, A 11:20')],
  requests: [
    { type: 'train', id: 'short', from: 'A', via: ['B'], to: 'C', stops: ['B'], like: '2', departure },
    extraTrain('long', 'A B', { departure }),
    { type: 'delay', id: 'late', train: '2', station: 'B', departure: 60 },
    maintenance('W', 'A-B', 60, '20:00'),
    blockade('A-B', '21:00', '22:00', { track: '1' }),
  ],
})

/** Reading the result shows that nothing still names what is gone. */
const edited = change => readProject(produce(file, draft => void change(draft))).file
const timesOf = ({ calls }) => calls.flatMap(call => [call.arrival ?? [], call.departure ?? []].flat()).join(' ')

describe('renaming', () => {
  it('follows a station into sections, calls and every kind of request', () => {
    expect(JSON.stringify(edited(draft => network.renameStation(draft, 1, 'Z')))).not.toContain('"B"')
  })

  it('follows a section into closures', () => {
    expect(JSON.stringify(edited(draft => network.renameSection(draft, 0, 'Z')))).not.toContain('"A-B"')
  })

  it('follows a line track on that section only, in both directions', () => {
    const result = edited(draft => network.renameTrack(draft, 'sections', 0, 0, 'u'))
    expect(result.trains.map(({ calls }) => calls.map(call => call.line).join(''))).toEqual(['u1', '1u'])
    expect(result.requests.at(-1).track).toBe('u')
  })

  it('follows a train into turns, delays and models', () => {
    const { trains: master, requests } = edited(draft => trains.renameTrain(draft, 1, 'Z'))
    expect([master[0].forms, requests[0].like, requests[2].train]).toEqual(['Z', 'Z', 'Z'])
  })
})

describe('removing', () => {
  it('takes an unused station’s sections with it', () => {
    expect(edited(draft => network.removeStation(draft, 3)).sections.map(({ id }) => id)).toEqual(['A-B', 'B-C'])
  })

  it('leaves the trains of a removed track without a stated one', () => {
    const { calls } = edited(draft => network.removeTrack(draft, 'stations', 1, 0)).trains[0]
    expect(calls.map(call => call.track)).toEqual(['1', undefined, '1'])
  })

  it('refuses what a train or a request needs', () => {
    expect(() => edited(draft => network.removeSection(draft, 0))).toThrow('used by 2 trains')
    expect(() => edited(draft => trains.removeTrain(draft, 1))).toThrow('request short needs it')
  })
})

describe('retiming', () => {
  it.each([
    [1, 'departure', '11:15', true, '11:00 11:10 11:15 11:23'],
    [1, 'departure', '11:15', false, '11:00 11:10 11:15 11:20'],
    [1, 'arrival', '11:11', true, '11:00 11:11 11:13 11:21'],
    [0, 'arrival', '10:12', false, '10:00 10:12 10:12 10:20'],
    [0, 'departure', '10:08', false, '10:00 10:08 10:08 10:20'],
  ])('moves train %i’s %s at B to %s, carrying later times: %s', (index, field, time, carry, times) => {
    expect(timesOf(edited(draft => trains.retime(draft.trains[index], 1, field, time, carry)).trains[index])).toBe(
      times,
    )
  })
})

it('sends the page’s worker only the trains that an edit changed', () => {
  const next = produce(file, draft => void (draft.trains[1].locked = true))
  const delta = deltaOf(file, next)
  expect(delta.trains).toEqual([0, next.trains[1]])
  expect(applyDelta(file.trains, delta)).toEqual(next)
})
