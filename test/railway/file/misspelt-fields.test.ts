import { describe, expect, it } from 'vitest'
import { editDistance } from '../../../src-main/railway/file/edit-distance'
import { readProject } from '../../../src-main/railway/file/read-project'
import { extraTrain } from '../../support/cases/extra-train'
import { railway, train } from '../../support/cases/tiny-railway'
import { EXAMPLE, readJson } from '../../support/scratch'

/** A project with an entry of every kind, and `fields` added to the one at `path`. */
function projectWith(path, fields) {
  const file = railway('A-B', {
    trains: [train('1', 'A 10:00, B 10:10', { repeat: { every: 3600, until: '11:00' } })],
    closures: [{ id: 'C', closes: [{ section: 'A-B' }], start: '02:00', end: '03:00' }],
    requests: [
      extraTrain('X', 'A B', { departure: { wish: '12:00' } }),
      {
        type: 'maintenance',
        id: 'W',
        closes: [{ section: 'A-B' }],
        duration: 600,
        start: { earliest: '13:00', latest: '14:00' },
      },
      { type: 'delay', id: 'D', enabled: false, train: '1', station: 'A', run: 60 },
      { type: 'blockade', id: 'K', section: 'A-B', from: '15:00', until: '16:00' },
      {
        type: 'train',
        id: 'Y',
        from: 'A',
        to: 'B',
        like: '1',
        stops: [{ station: 'B' }],
        departure: { wish: '17:00' },
      },
    ],
    policy: {},
    weights: { punctuality: [{ late: 300, cost: 1 }] },
  })
  const copy = JSON.parse(JSON.stringify(file))
  copy.stations[0].yard = { places: 1 }
  const keys = path.split('.').filter(Boolean)
  Object.assign(
    keys.reduce((owner, key) => owner[key], copy),
    fields,
  )
  return copy
}

const messagesOf = file => readProject(file).warnings.map(warning => warning.message)

it.each([
  ['weights', 'weights', 0],
  ['weigths', 'weights', 1],
  ['weghts', 'weights', 1],
  ['wieghst', 'weights', 2],
  ['', 'km', 2],
  ['kitten', 'sitting', 3],
])('the edit distance between "%s" and "%s" is %i', (one, other, edits) => {
  expect([editDistance(one, other), editDistance(other, one)]).toEqual([edits, edits])
})

describe('a field that is a letter or two from a known one', () => {
  it.each([
    ['', 'weigths', 'weights', ''],
    ['', 'tymezon', 'timezone', ''],
    ['policy', 'max_dealy', 'maxDelay', 'policy, '],
    ['policy', 'cancelation', 'cancellations', 'policy, '],
    ['weights', 'trackChnage', 'trackChange', 'weights, '],
    ['weights.punctuality.0', 'costs', 'cost', 'weights, punctuality entry number 1, '],
    ['stations.0', 'clearence', 'clearance', 'station A, '],
    ['stations.0.yard', 'stok', 'stock', 'station A, yard, '],
    ['stations.1.tracks.0', 'lenght', 'length', 'station B, track 1, '],
    ['sections.0', 'headawy', 'headway', 'section A-B, '],
    ['sections.0.tracks.0', 'onWay', 'oneWay', 'section A-B, track 1, '],
    ['trains.0', 'lokced', 'locked', 'train 1, '],
    ['trains.0.repeat', 'untill', 'until', 'train 1, repeat, '],
    ['trains.0.calls.1', 'minDwel', 'minDwell', 'train 1, call 2 (B), '],
    ['closures.0.closes.0', 'trak', 'track', 'closure C, closes entry number 1, '],
    ['requests.0', 'arival', 'arrival', 'request X, '],
    ['requests.0.departure', 'lastest', 'latest', 'request X, departure, '],
    ['requests.0.calls.0', 'lien', 'line', 'request X, call 1 (A), '],
    ['requests.1', 'enable', 'enabled', 'request W, '],
    ['requests.1.start', 'whish', 'wish', 'request W, start, '],
    ['requests.2', 'depature', 'departure', 'request D, '],
    ['requests.3', 'tracks', 'track', 'request K, '],
    ['requests.4.stops.0', 'dwel', 'dwell', 'request Y, stop 1 (B), '],
  ])('gets a warning, and is kept and ignored: %s %s', (path, written, meant, place) => {
    const { file, project, warnings } = readProject(projectWith(path, { [written]: 7 }))
    const message = `${place}${written}: is not a known field, and is ignored. Did you mean "${meant}"?`
    expect(warnings).toEqual([{ kind: 'misspelt-field', message }])
    expect(file).toEqual(projectWith(path, { [written]: 7 }))
    expect(project).toMatchObject(readProject(projectWith('', {})).project)
  })

  it('gets one line for thousands of repeats', () => {
    const trains = Array.from({ length: 1500 }, (_, index) => train(`T${index}`, 'A 10:00, B 10:10'))
    for (const call of trains.flatMap(each => each.calls)) call.minDwel = 30
    expect(messagesOf(railway('A-B', { trains }))).toEqual([
      'train T0, call 1 (A), minDwel: is not a known field, and is ignored, here and in 2,999 more like it. Did you mean "minDwell"?',
    ])
  })

  it('is only counted after the first twenty', () => {
    const fields = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`timezone${index}`, 1]))
    expect(messagesOf(projectWith('', fields)).slice(20)).toEqual(['… and 30 more.'])
  })

  it('is named beside the fault that it causes, and beside no other', () => {
    const { trains, ...rest } = projectWith('policy', { maxDealy: 60 })
    expect(() => readProject({ ...rest, trians: trains })).toThrow(
      /^trains: is missing\ntrians: .* Did you mean "trains"\?$/,
    )
    const call = { departure: undefined, departrue: '10:00' }
    expect(() => readProject(projectWith('trains.0.calls.0', call))).toThrow(/departrue: .* Did you mean "departure"/)
  })
})

describe('no warning comes', () => {
  it.each([
    ['', { $schema: '', notes: '', data: {}, source: '', comment: '', depot: { weigths: 1 } }],
    ['stations.0', { alt: 1, uid: 1, kn: 1, loc: 1, note: '', code: '' }],
    ['trains.0', { class: 1, block: 1, height: 4, operator: '' }],
    ['trains.0.calls.0', { stationId: 1, stopId: 1, time: 1, link: '' }],
  ])("of someone's own fields: %s %j", (path, fields) => {
    expect(messagesOf(projectWith(path, fields))).toEqual([])
  })

  it.each([
    ['', 'period calendars covers connections pins'],
    ['policy', 'resolution guesses'],
    ['stations.0', 'crossoverLoss conflicts'],
    ['stations.0.tracks.0', 'sections partOf inferred'],
    ['sections.0', 'wrongLine'],
    ['sections.0.tracks.0', 'inferred'],
    ['trains.0', 'days number buffer inferred'],
    ['closures.0', 'days buffer beside'],
    ['requests.0', 'days sameTimes count buffer number'],
    ['requests.0.calls.0', 'inferred'],
    ['requests.1', 'days sameTimes count buffer beside'],
    ['requests.2', 'days'],
    ['requests.3', 'days'],
    ['requests.4.stops.0', 'arrival departure'],
  ])('of the fields that Railslot writes, or that later releases will: %s %s', (path, names) => {
    const fields = Object.fromEntries(names.split(' ').map(name => [name, undefined]))
    expect(messagesOf(projectWith(path, fields))).toEqual([])
  })

  it('of the example, or of a released file with a stale revision', () => {
    const released = readJson('test/fixtures/released/d95fb75/version-1.railslot')
    released.revision = { ...readJson('test/fixtures/released/d95fb75/version-1.revision.json'), stale: true }
    expect([readJson(EXAMPLE), released].flatMap(messagesOf)).toEqual([])
  })
})
