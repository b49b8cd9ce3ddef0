// What fuzzing and mistyped files once broke.
import { describe, expect, it } from 'vitest'
import { decodeText } from '../../../src-main/formats/io/text'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { extraTrain } from '../../support/cases/extra-train'
import { judge, railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'

const line = (fields?) => railway('A-B B-C', { trains: [train('1', 'A 10:00, B 10:10, C 10:20', fields)] })

it('a format that is nearly ours is quoted, so that the difference shows', () => {
  expect(() => readProject({ ...line(), format: 'railslot ' })).toThrow('has "format": "railslot", not "railslot "')
})

describe('a misspelt field', () => {
  it.each([
    [{ policy: { max_delay: 60 } }, 'policy, max_delay: is spelt "maxDelay"'],
    [{ Policy: {} }, 'Policy: is spelt "policy"'],
    [{ trains: [train('1', 'A 10:00, B 10:10', { 'brake loss': 5 })] }, 'train 1, brake loss: is spelt "brakeLoss"'],
    [
      { requests: [extraTrain('X', 'A B', { departure: { wish: '10:00', Latest: '11:00' } })] },
      'request X, departure, Latest: is spelt "latest"',
    ],
  ])('is refused, not ignored: %j', (fields, message) => {
    expect(() => readProject(railway('A-B', fields))).toThrow(message)
  })

  it("is another's own beside the real field, or inside an unknown one", () => {
    const file = { ...line(), NAME: 'Ours', depot: { Policy: 1 } }
    expect(readProject(file).file).toEqual(file)
  })
})

it('UTF-8 with one stray byte is refused at its line, not read as a code page', () => {
  const bytes = Buffer.concat([Buffer.from('Hässleholm\nHöör\n'), Buffer.from('Malmö', 'latin1')])
  expect(() => decodeText(bytes)).toThrow(/^line 3: .* another encoding/)
  expect(decodeText(Buffer.from('Hässleholm\nHöör', 'latin1'))).toBe('Hässleholm\nHöör')
})

describe('a revision', () => {
  it('still opens where a train is held past the last time that a project may state', () => {
    const timetable = timetableOf(line(), [revised('1', 'A 9999:50, B 10000:00, C 10000:10')])
    expect(readRevision(toRevisionFile({ ...timetable, status: 'feasible' })).trains).toEqual(timetable.trains)
  })

  it('that lacks a track is told so once', () => {
    const file = line({ locked: true })
    file.stations[1].switches = false
    const damaged = revised('1', 'A 10:00, B 10:10, C 10:20')
    delete damaged.calls[1].track
    expect(judge(file, [damaged]).faults.map(({ message }) => message)).toEqual(['Train 1 at B has no track.'])
  })

  it('that lacks a time still has its changes listed', () => {
    const damaged = revised('1', 'A 10:00, B 10:15, C 10:25')
    delete damaged.calls[0].departure
    const { trains } = changesOf(readProject(line()).project, timetableOf(line(), [damaged]))
    expect(trains).toMatchObject([{ train: '1', maxDelay: 300 }])
  })
})
