import { createHash } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { MEGABYTE } from '../../src-main/formats/io/disk'
import { workbookBytes } from '../../src-main/formats/tables/writing/workbook'
import { InputError } from '../../src-main/railway/input-error'
import { bytesOf, CIF, FEED, imported, lines, RAILML, zipOf } from '../support/imports'
import { delivery, FURTHER, LINE, NETEX, SHARED } from '../support/formats/netex'

const CALLS = lines(
  'date,train,station,arrival,departure,stop,track,km,min_run',
  ...[
    '1,A,,07:00,yes,1,0,300',
    '1,B,07:10,07:12,no,2,5.5,',
    '1,C,07:20,,yes,1,9,',
    '2,C,,23:50,yes,,9,',
    '2,A,00:20,,yes,,0,',
  ].map(row => `2026-03-02,${row}`),
)
const LEGS = lines('train,from,to,dep,arr', '1,A,B,0700,0710', '1,B,C,0712,0720', '2,C,A,0800,0815')
const GRID = lines('km,Station,,1,2', '0,A,dep,7.00,8.20', '3,B,arr,7.10,|', ',,dep,7.12,', '9,C,arr,7.20,8.00')
const SIDE = {
  'stations.csv': lines(
    'station,name,km,tracks,track_lengths,lat,lon',
    'A,Ashby,0,2,750,52,1',
    'B,Burton,5,1; 2,,,',
    'C,,9,2,,,',
  ),
  'sections.csv': lines('from,to,tracks,headway', 'A,B,2,120', 'B,C,1,'),
  'requests.csv': lines(
    'type,from,to,like,earliest,latest,duration,train,station,delay',
    ...['train,A,C,1,07:00,08:00,,,,', 'maintenance,A,B,,09:00,10:00,60,,,', 'delay,,,,,,,1,A,5'],
  ),
}
const IN_FORCE = {
  'stations.csv': lines(
    'station,tracks,track_lengths,no_platform,yard,yard_stock',
    'A,1-3,750 m,3,2,EMU',
    'B,double,,,,',
  ),
  'restrictions.csv': lines(
    'restriction,section,start,end,days,speed,add',
    ...['R1,B-A,2026-03-01 22:00,2026-03-04 04:00,,40,', 'R2,B-C,22:00,04:00,Mon,,1:30'],
  ),
  'connections.csv': lines('station,from_train,to_train,min', 'C,1,2,4'),
}
const REGISTER = {
  'points.csv': lines(
    'id,name,latitude,longitude,country',
    ...['A', 'J', 'B', 'C'].map((id, at) => `SE${id},${id},56.0${at},13,Sweden`),
  ),
  'lengths.csv': lines('source,target,sectionlength,sectionspeed', 'SEA,SEJ,5,80', 'SEJ,SEB,6,160', 'SEB,SEC,2,'),
  'limits.csv': lines('mph,from_station,from_offset_m,to_station,to_offset_m', '50,C,100,B,-500', '25,B,-500,B,200'),
}
const WORKBOOK = workbookBytes({ Times: LEGS.split('\n').map(row => row.split(',')) })
const WORKBOOK_PARTS = Object.fromEntries(
  Object.entries(unzipSync(WORKBOOK)).map(([name, part]) => [name, strFromU8(part)]),
)

describe('a damaged file gives a project or an input error, and never a crash', () => {
  const TOKENS = [
    '',
    ',',
    '\n',
    '"',
    ' ',
    '-',
    '0',
    '-1',
    '1e99',
    '99999999',
    '24:00',
    '9999:59',
    'A',
    'B',
    '1',
    '|',
    '<',
    '\0',
    '2026-03-03',
    '__proto__',
  ]
  const damage = fc.array(
    fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('word', 'line', 'cut'), fc.constantFrom(...TOKENS)),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  const SPLITS = { word: /(?<=[,"\n >])|(?=[,"\n <])/, line: /(?<=\n)/, cut: '' }

  function damaged(files, changes) {
    const copy = { ...files }
    for (const [which, where, unit, token] of changes) {
      const name = Object.keys(copy)[which % Object.keys(copy).length]
      const pieces = copy[name].split(SPLITS[unit])
      pieces[where % pieces.length] = unit === 'line' ? pieces[which % pieces.length] : token
      copy[name] = pieces.join('')
    }
    return copy
  }

  const outcomeOf = files =>
    imported(files).then(
      ({ file }) => expect(file.trains.length).toBeGreaterThan(0),
      error => {
        if (!(error instanceof InputError)) throw error
      },
    )
  const runs = { seed: 11, numRuns: Number(process.env.RUNS ?? 60) }

  test.each([
    ['calls', { 'a.csv': CALLS }],
    ['legs', { 'a.csv': LEGS }],
    ['a grid', { 'a.csv': GRID }],
    ['side tables', { 'a.csv': LEGS, ...SIDE }],
    ['restrictions and track lists', { 'a.csv': CALLS, ...IN_FORCE }],
    ['the register', { 'a.csv': LEGS, ...REGISTER }],
    ['GTFS', FEED],
    ['railML', { 'a.xml': RAILML }],
    ['CIF', { 'a.cif': CIF }],
    ['CIF with an update', { 'a.cif': CIF, 'b.cif': CIF.replace('FA01', 'UA01').replace('BSN', 'BSR') }],
    ['NeTEx', NETEX],
    ['NeTEx with running times and couples', { 'a.xml': delivery(...FURTHER), 'b.xml': delivery(...LINE, ...SHARED) }],
    ['a workbook', WORKBOOK_PARTS, zipOf],
  ])('%s', async (_, files, pack = same => same) => {
    await imported(pack(files))
    await fc.assert(
      fc.asyncProperty(damage, async changes => void (await outcomeOf(pack(damaged(files, changes))))),
      runs,
    )
  })

  test.each([
    ['a zip archive', zipOf(FEED)],
    ['a zipped workbook', WORKBOOK],
  ])('%s', async (_, whole) => {
    const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255))), async changes => {
      const bytes = Uint8Array.from(whole)
      for (const [at, byte] of changes) bytes[at] = byte
      await outcomeOf(bytes)
    })
    await fc.assert(property, runs)
  })
})

/** It does not pack, so an archive of it may state a large size and still be believed. */
const NOISE = createHash('shake128', { outputLength: 3_300_000 }).digest()

/** The archive with the unpacked size that its directory states for the first entry changed. */
function stating(archive, size) {
  const bytes = Buffer.from(archive)
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24)
  return bytes
}

test.each([
  ['an empty file', '', 'is empty'],
  ['a PDF', '%PDF-1.7', 'is not a timetable in CSV, XLSX, GTFS, railML, NeTEx or CIF'],
  ['an old workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'save it as .xlsx or CSV'],
  ['an OpenDocument sheet', zipOf({ 'content.xml': '<a/>' }), 'is an OpenDocument file'],
  ['a project', '{ "format": "railslot" }', 'is opened, not imported'],
  ['two timetables', { 'a.cif': CIF, 'b.xml': RAILML }, 'holds several timetables'],
  ['an archive cut short', zipOf(FEED).subarray(0, 500), 'the zip archive is damaged'],
  [
    'an entry past the limit',
    stating(zipOf({ 'a.csv': NOISE }), 600 * MEGABYTE),
    'unpacks to 600 MB, and the limit is 500 MB',
  ],
  ['an entry that packs too well', stating(zipOf({ 'a.csv': NOISE }), 900 * MEGABYTE), 'over the limit of 200 times'],
  ['an entry larger than it says', stating(zipOf({ 'a.csv': CALLS }), 10), 'unpacks to more than it states'],
  [
    'archives four deep',
    gzipSync(gzipSync(gzipSync(gzipSync(bytesOf(CALLS))))),
    'more than 3 archives inside each other',
  ],
  ['an endless row', 'a'.repeat(4_000_000), 'more than 2,000,000 characters in one row'],
  [
    'a workbook with a cell in the last column of every row',
    zipOf({
      ...WORKBOOK_PARTS,
      'xl/worksheets/sheet1.xml': `<a>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(2000)}</a>`,
    }),
    'more than 30,000,000 cells',
  ],
  [
    'a trip every second for a year',
    { ...FEED, 'frequencies.txt': lines('trip_id,start_time,end_time,headway_secs', '101,0:00:00,9000:00:00,1') },
    'more than 2,000,000 calls',
  ],
])('%s is refused with its cause', async (_, files, message) => {
  await expect(imported(files)).rejects.toThrow(message)
})
