// Files as people save them give the same result as clean ones.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { forEachRow } from '../../../src-main/formats/io/delimited'
import { imported, lines } from '../../support/imports'

const two = number => String(number).padStart(2, '0')
const clock = format => minutes => format(Math.floor(minutes / 60) % 24, two(minutes % 60))

const TIMES = {
  clean: minutes => `${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`,
  '7:05': clock((hour, minute) => `${hour}:${minute}`),
  '07:05:00': clock((hour, minute) => `${two(hour)}:${minute}:00`),
  '07.05': clock((hour, minute) => `${two(hour)}.${minute}`),
  '0705': clock((hour, minute) => `${two(hour)}${minute}`),
  '7:05 PM': clock((hour, minute) => `${hour % 12 || 12}:${minute} ${hour < 12 ? 'AM' : 'PM'}`),
  iso: minutes => `${new Date(Date.UTC(2026, 2, 2, 0, minutes)).toISOString().slice(0, 19)}+01:00`,
  'share of a day': minutes => (minutes / 1440).toFixed(9),
}
const ENCODINGS = {
  'utf-8': text => Buffer.from(text),
  'utf-8 with a mark': text => Buffer.from(`\ufeff${text}`),
  'utf-16': text => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf-16 without a mark': text => Buffer.from(text, 'utf16le'),
  'utf-16 big-endian': text => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'windows-1252': text => Buffer.from(text, 'latin1'),
}
const STATIONS = ['Hässleholm', 'Höör', 'Eslöv', 'Lund C']

const habits = fc.record({
  time: fc.constantFrom(...Object.keys(TIMES)),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  delimiter: fc.constantFrom(',', ';', '\t'),
  end: fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
  pad: fc.constantFrom('', ' '),
  quote: fc.constantFrom('', '"'),
  title: fc.boolean(),
  gaps: fc.boolean(),
  shouts: fc.boolean(),
})
const CLEAN = { time: 'clean', encoding: 'utf-8', delimiter: ',', end: '\n', pad: '', quote: '' }

/** Each train is its start, and the minutes from each time to the next. */
const trains = fc.array(
  fc.tuple(
    fc.integer({ min: 300, max: 1439 }),
    fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 5, maxLength: 5 }),
  ),
  { minLength: 1, maxLength: 4 },
)

const timesOf = ([start, steps]) => [undefined, start, ...steps.map(step => (start += step)), undefined]

const LAYOUTS = {
  calls: (all, km) => [
    ['train', 'station', 'arrival', 'departure', 'km'],
    ...all.flatMap((times, id) =>
      STATIONS.map((name, at) => [`T${id}`, name, times[2 * at], times[2 * at + 1], km(at)]),
    ),
  ],
  legs: all => [
    ['train', 'from', 'to', 'departure', 'arrival'],
    ...all.flatMap((times, id) =>
      STATIONS.slice(1).map((name, at) => [`T${id}`, STATIONS[at], name, times[2 * at + 1], times[2 * at + 2]]),
    ),
  ],
  grid: all => [
    ['station', '', ...all.map((_, id) => `T${id}`)],
    ...[1, 2, 3, 4, 5, 6].map(at => [STATIONS[at >> 1], at % 2 ? 'dep' : 'arr', ...all.map(times => times[at])]),
  ],
}

function saved(layout, starts, { time, encoding, delimiter, end, pad, quote, title, gaps, shouts }) {
  const times = starts.map(train => timesOf(train).map(minutes => (minutes === undefined ? '' : TIMES[time](minutes))))
  const [header, ...body] = LAYOUTS[layout](times, at => `${at * 12}${delimiter === ';' ? ',' : '.'}5`)
  const rows = [header.map(cell => (shouts ? cell.toUpperCase() : cell)), ...body].map(cells =>
    cells.map(cell => pad + quote + cell + quote + pad).join(delimiter),
  )
  const spaced = gaps ? rows.flatMap(row => [row, '', delimiter.repeat(header.length - 1)]) : rows
  return ENCODINGS[encoding]([...(title ? ['Skåne, spring 2026', ''] : []), ...spaced].join(end))
}

/** Some habits write dates, and a table with dates is not daily. */
const ONE_DAY = { date: '2026-03-02', daily: false }

test.each(Object.keys(LAYOUTS))('%s, saved with any habits, give the same project', async layout => {
  const property = fc.asyncProperty(trains, habits, async (starts, habit) => {
    const clean = await imported(saved(layout, starts, CLEAN), ONE_DAY)
    expect(clean.file.trains.map(({ calls }) => calls.map(({ station }) => station))).toEqual(
      starts.map(() => STATIONS),
    )
    expect((await imported(saved(layout, starts, habit), ONE_DAY)).file).toEqual(clean.file)
  })
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 80) })
})

test('hours run on past 99', async () => {
  const { trains } = await imported(lines('train,station,arrival,departure', '1,A,,99:50:00', '1,B,100:15:00,'))
  expect(trains).toEqual({ 1: 'A 99:50, B 100:15' })
})

test('a code page is guessed and told, or else named', async () => {
  const bytes = Buffer.from(lines('train,station,time', '1,\xa3\xf3d\x9f,07:00', '1,W\xb3oc\xb3awek,08:00'), 'latin1')
  const guessed = await imported(bytes)
  expect(guessed.trains).toEqual({ 1: 'Łódź 07:00, Włocławek 08:00' })
  expect(guessed.told).toContain('read as windows-1250')
  expect((await imported(bytes, { encoding: 'windows-1252' })).trains[1]).toContain('W³oc³awek')
})

test('a letter pasted in a code page is refused by its line, and garbles no other', async () => {
  const bytes = Buffer.concat([
    Buffer.from(lines('train,station,time', '1,Höör,07:00')),
    Buffer.from('1,Eslöv,07:10', 'latin1'),
  ])
  await expect(imported(bytes)).rejects.toThrow('line 3: has a character in another encoding')
})

test.each(['1,200', '1.200', '1 200', '1200.0'])('a length of %s is 1200 metres', async length => {
  const { file } = await imported({
    'times.csv': lines('train;station;time;track;length', `7.0;A;07:00;1.0;${length}`, '7.0;B;07:10;;'),
    'stations.csv': lines('station;tracks;track lengths', `A;1;${length}`),
  })
  expect(file.trains[0]).toMatchObject({ id: '7', length: 1200 })
  expect(file.stations[0].tracks).toEqual([{ id: '1', length: 1200 }])
})

test('rows are whole wherever a long text is cut into pieces', () => {
  const text = Array.from({ length: 60_000 }, (_, row) => `${row},"two\r\nlines, ""quoted""",end\r\n`).join('')
  const rows = []
  forEachRow([text.slice(0, 1_234_567), text.slice(1_234_567)], (cells, number) => {
    if (cells.join('|') === `${number - 1}|two\nlines, "quoted"|end`) rows.push(number)
  })
  expect(rows).toHaveLength(60_000)
})
