import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Notes } from '../../../src-main/formats/importing/notes'
import { filesAt } from '../../../src-main/formats/io/source-files'
import { MAP_LIMITS } from '../../../src-main/formats/osm/read/rail-map'
import { readMaps } from '../../../src-main/formats/osm/read/read-maps'
import { InputError } from '../../../src-main/railway/input-error'
import { bytesOf, FEED, imported, lines, trackCounts, zipOf } from '../../support/imports'
import {
  asGeoJson,
  asOverpass,
  asPbf,
  asXml,
  pbfBlock,
  pbfData,
  pbfHeader,
  station,
  track,
} from '../../support/formats/maps.js'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const TIMES = lines('train,station,departure', '1,Åsby,07:00', '1,Burton,07:05')
const THINGS = [
  station([200, -10], 'Åsby'),
  station([4800, -10], 'Burton'),
  track(
    [
      [0, 0],
      [2000, 0],
      [5000, 0],
    ],
    { maxspeed: '100' },
  ),
  track([
    [0, 4],
    [5000, 4],
  ]),
  {
    points: [
      [0, 8],
      [5000, 8],
    ],
    tags: { highway: 'primary' },
  },
]
const MAPS = {
  'a.geojson': asGeoJson(THINGS),
  'a.json': asOverpass(THINGS),
  'a.osm': asXml(THINGS),
  'a.osm.pbf': asPbf(THINGS),
}
const withMap = (name, content) => imported({ 'times.csv': TIMES, [name]: content })

test.each([
  ...Object.entries(MAPS),
  ['unpacked.osm.pbf', asPbf(THINGS, { packed: false })],
  ['a.osm.gz', gzipSync(MAPS['a.osm'])],
  ['a.zip', zipOf({ 'a.osm.pbf': MAPS['a.osm.pbf'] })],
  ['typed.json', MAPS['a.json'].replaceAll('"rail"', '" Rail"').replaceAll('"station"', '"STATION"')],
  ['a.geojsonseq', lines(...JSON.parse(MAPS['a.geojson']).features.map(each => `\x1e${JSON.stringify(each)}`))],
  ['interpreter', MAPS['a.json']],
  ['marked.xml', `\ufeff${MAPS['a.osm']}`],
  ['wide.geojson', Buffer.from(`\ufeff${MAPS['a.geojson']}`, 'utf16le')],
])('%s gives the same railway', async (name, content) => {
  const { file } = await withMap(name, content)
  expect([trackCounts(file), file.sections[0].km.toFixed(1), file.name]).toEqual([{ 'Burton-Åsby': 2 }, '4.6', 'times'])
})

test("a feed's own GeoJSON is no reason to refuse it", async () => {
  const { told } = await imported(zipOf({ ...FEED, 'locations.geojson': '{"type":"FeatureCollection","features":[]}' }))
  expect(told).not.toContain('differs')
})

const pbf = MAPS['a.osm.pbf']
const manyPoints = { id: 1, tags: { railway: 'rail' }, nodes: Array.from({ length: MAP_LIMITS.points + 1 }, () => 1) }
test.each(
  [
    ['a.osm.pbf', pbf.subarray(0, -9), 'a.osm.pbf, block 3: is damaged (the file ends too soon)'],
    ['a.osm.pbf', Buffer.concat([pbf.subarray(0, -9), Buffer.alloc(9)]), 'block 3: is damaged ('],
    ['a.osm.pbf', Buffer.concat([pbfHeader(), Uint8Array.of(127, 0, 0, 0)]), 'it states an impossible size'],
    ['a.osm.pbf', pbfHeader(['HistoricalInformation']), 'needs "HistoricalInformation"'],
    [
      'a.osm.pbf',
      Buffer.concat([pbfHeader(), ...Array(2).fill(pbfBlock('Other', Buffer.alloc(30e6)))]),
      'over the limit of 200 times',
    ],
    [
      'a.osm.pbf',
      Buffer.concat([pbfHeader(), pbfData({ ways: [manyPoints] })]),
      'more than 2,000,000 points of railway',
    ],
    ['a.osm.pbf', '<html>Not found</html>', 'does not begin as a map'],
    ['a.osm', '', 'a.osm: is empty'],
    ['a.json', '', 'a.json: is empty'],
    ['a.json', `// saved\n${MAPS['a.json']}`, 'a.json, line 1, column 1: is not valid JSON'],
    ['a.osm', MAPS['a.osm'].slice(0, -40), 'is not well-formed XML'],
    ['a.osm', '<!DOCTYPE osm [<!ENTITY a "b">]><osm></osm>', 'declares XML entities'],
    ['a.osm', MAPS['a.osm'].replace(/<node.*\n/g, ''), 'has tracks without the positions of their nodes'],
    ['a.osm', '<osm><remark> runtime error: Query timed out </remark></osm>', 'unfinished answer from Overpass'],
    ['a.json', '{"elements":[],"remark":"runtime error: Query ran out of memory"}', 'unfinished answer from Overpass'],
    ['a.geojson', MAPS['a.geojson'].slice(0, -40), 'is not valid JSON (the file ends too soon)'],
    [
      'a.geojson',
      MAPS['a.geojson'].replace(/ 10\.\d+/, '530000'),
      'feature 1: has no latitude and longitude in degrees',
    ],
    ['a.geojson', asGeoJson(THINGS.slice(0, 2)), 'a.geojson: holds no track'],
  ].map(([name, content, cause]) => [cause, name, content]),
)('refused: %s', async (cause, name, content) => {
  await expect(withMap(name, content)).rejects.toThrow(cause)
})

test('a map alone is refused', async () => {
  await expect(imported({ 'a.osm': MAPS['a.osm'] })).rejects.toThrow('holds only a map')
})

describe('a damaged map is read or refused, and never crashes', () => {
  const runs = { seed: 5, numRuns: Number(process.env.RUNS ?? 40) }
  const outcomeOf = (name, content) =>
    withMap(name, content).then(
      ({ file }) => expect(file.trains).toHaveLength(1),
      error => {
        if (!(error instanceof InputError)) throw error
      },
    )
  const TOKENS = [
    '',
    '0',
    '1',
    '10',
    '-1e999',
    '1.0000001',
    'null',
    '[]',
    '{}',
    '"',
    '__proto__',
    'railway',
    'rail',
    'station',
  ]

  test.each(['a.geojson', 'a.json', 'a.osm'])('%s', async name => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...TOKENS)), { minLength: 1, maxLength: 3 })
    const property = fc.asyncProperty(changes, async own => {
      const pieces = MAPS[name].split(/([\w.]+)/)
      for (const [at, token] of own) pieces[(at % (pieces.length - 1)) | 1] = token
      await outcomeOf(name, bytesOf(pieces.join('')))
    })
    await fc.assert(property, runs)
  })

  test('a.osm.pbf', async () => {
    const whole = asPbf(THINGS, { packed: false })
    const property = fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 3 }),
      async changes => {
        const bytes = Uint8Array.from(whole)
        for (const [at, byte] of changes) bytes[at] = byte
        await outcomeOf('a.osm.pbf', bytes)
      },
    )
    await fc.assert(property, runs)
  })
})

describeWithSharedData("other programs' maps", () => {
  test('a .pbf has its tracks and stations', async () => {
    const { tracks, places } = await readMaps(
      filesAt(sharedPath('infrastructure', 'osm', 'vde8.2-rail.osm.pbf')),
      new Notes(),
    )
    expect(tracks.length).toBeGreaterThan(1500)
    expect(places.find(({ codes }) => codes.includes('LDST'))).toMatchObject({
      lat: expect.closeTo(51.38, 1),
      lon: expect.closeTo(11.89, 1),
    })
  })
})

test('an element whose type is in other case is refused, and not passed over', () =>
  expect(withMap('a.json', MAPS['a.json'].replace('"way"', '"Way"'))).rejects.toThrow('element 1: its type must be'))
