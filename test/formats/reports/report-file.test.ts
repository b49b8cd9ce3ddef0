import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { reportFile } from '../../../src-main/formats/reports/report-file'
import { startLive } from '../../../src-main/planning/operations/live/start-live'
import { formatClock, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { train } from '../../support/cases/tiny-railway'
import { meeting } from '../../support/live-run'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const file = meeting({ date: '2025-10-07' })
file.stations[0].name = 'Höör'
file.trains.push(train('night', 'A 23:55, B 24:05'))
const { project } = readProject(file)

const brief = reports =>
  reports.map(({ type, at, source, text, train, station, time, departure, run, section, until }) => {
    if (type === 'note') return [source, text].filter(Boolean).join(': ')
    const what = { delay: () => [train, station, departure, run], blockade: () => [section, formatClock(until)] }[type]
    return [formatClock(at), type, ...(what?.() ?? [train, station, formatClock(time)])].join(' ')
  })
const read = async content => brief(await reportFile(scratch.write('reports.txt', content), project)())

describe('a file of reports', () => {
  const expected = ['10:05 departure 1 A 10:05', '10:15 arrival 1 B 10:15', '10:17 departure 1 B 10:17']
  const csv = 'train,station,arrival,departure\n1,Höör,,10:05\n1,B,10:15,10:17\n'

  it.each([
    ['CSV', csv],
    [
      'a title, semicolons and Windows line ends',
      `Actual times\r\n\r\n${csv.replaceAll(',', ';').replaceAll('\n', '\r\n')}`,
    ],
    ['UTF-16', Buffer.from(`\ufeff${csv}`, 'utf16le')],
    ['a Windows code page', Buffer.from(csv, 'latin1')],
    ['one time a row', 'Event,Train,Station,Time\ndep,1,a,1005\nArrival,1,B,2025-10-07T10:15\ndeparture,1,B,10:17:00'],
    [
      'planned times beside the actual',
      'train,station,planned departure,actual arrival,actual departure\n1,A,10:00,,10:05\n1,B,10:12,10:15,10:17',
    ],
    [
      'JSON Lines',
      '{"train":1,"station":"A","departure":"10:05"}\n\n{"train":"1","station":"B","arrival":"10:15","departure":"10:17"}',
    ],
  ])('is read as %s', async (_, content) => expect(await read(content)).toEqual(expected))

  it('holds delays and blockades, each known from its own time', async () => {
    const rows = [
      'at,train,station,departure,delay,run,section,from,until',
      ',1,A,,5 min,,,,',
      ',2,C,10:02,,,,,',
      ',2,B,,,90,,,',
      '10:30,,,,,,A-B,23:00,01:00',
    ]
    expect(await read(rows.join('\n'))).toEqual([
      '10:00 delay 1 A 300 0',
      '10:02 departure 2 C 10:02',
      '10:02 delay 2 B 0 90',
      '10:30 blockade A-B 25:00',
    ])
  })

  it('puts a time after midnight on the next day', async () => {
    const rows = ['00:07', '24:07', '2025-10-08 00:07'].map(time => `night,B,${time}`)
    expect(await read(['train,station,arrival', ...rows].join('\n'))).toEqual(
      Array(3).fill('24:07 arrival night B 24:07'),
    )
  })

  it('turns each bad row into a note, and reads the rest', async () => {
    const rows = [
      '9,A,10:05',
      '1,Z,10:05',
      '1,A,soon',
      '1,"A,10:05',
      '1,A,10:05,x',
      '1,A,19:05',
      '1,C,10:22',
      '1,A,10:05',
    ]
    expect(await read(['train,station,departure', ...rows].join('\n'))).toEqual([
      'row 2: there is no train 9; ignored',
      'row 3: there is no station Z; ignored',
      expect.stringMatching(/^row 4, column departure: "soon" is not a time/),
      'row 5: a quotation mark is not closed, or has text after it; ignored',
      'row 6: has 4 cells, but the header has 3; ignored',
      `row 7, column departure: "19:05" is 9 h 5 min from the timetable's 10:00; ignored`,
      'row 8: gives no time that train 1 has at C; ignored',
      '10:05 departure 1 A 10:05',
    ])
    expect(await read('{"train":"1",\n[1]')).toEqual([
      'row 1: is not a whole JSON object; ignored',
      'row 2: is not a JSON object; ignored',
    ])
  })

  it('loses only one row to a stray byte', async () => {
    const content = Buffer.concat([Buffer.from(`\ufeff${csv}`), Buffer.from('2,\xe9,,10:20\n', 'latin1')])
    expect(await read(content)).toEqual([...expected, 'row 4: there is no station \ufffd; ignored'])
  })

  it('is refused by name if it is something else', async () => {
    await expect(read('name,price\ntea,3\n')).rejects.toThrow(/reports\.txt: holds no reports/)
    await expect(read('')).rejects.toThrow(/reports\.txt: is empty/)
    await expect(reportFile(scratch.path('none.csv'), project, true)()).rejects.toThrow(/none\.csv: cannot be read/)
  })

  it.each(['utf8', 'utf16le'])('is followed in %s, wherever a write ends', async encoding => {
    const path = scratch.write('growing.csv', '')
    const next = reportFile(path, project, true)
    const reports = []
    for (const byte of Buffer.from(`\ufeff${csv}9,A,,10:20\n`.replaceAll('\n', '\r\n'), encoding)) {
      fs.appendFileSync(path, Uint8Array.of(byte))
      reports.push(...(await next()))
    }
    expect(brief(reports)).toEqual([...expected, 'row 4: there is no train 9; ignored'])
  })

  it('is followed from its start when a new file takes its place', async () => {
    const next = reportFile(scratch.write('rotated.csv', csv), project, true)
    await next()
    scratch.write('rotated.csv', 'station;train;departure\nC;2;10:20\n')
    expect(brief(await next())).toEqual(['10:20 departure 2 C 10:20'])
  })

  it("does not take a spreadsheet's error for a comment", async () =>
    expect(await read('train,station,departure\n# late\n#REF!,A,10:05\n')).toEqual([expect.stringContaining('#REF!')]))

  it('drives the loop as it grows', async () => {
    const path = scratch.write('followed.csv', 'train,station,arrival,departure\n2,C,,10:01\n')
    const stop = new AbortController()
    const reports = reportFile(path, project, true)
    const { steps } = await startLive(project, {
      reports,
      follow: true,
      step: 300,
      workLimit: 0.02,
      signal: stop.signal,
    })
    expect((await steps.next()).value).toMatchObject({ time: parseTime('10:01'), mode: 'nominal' })
    const waiting = steps.next()
    fs.appendFileSync(path, '1,A,,10:06\n')
    expect((await waiting).value).toMatchObject({ time: parseTime('10:06'), mode: 'delay', reports: 1 })
    const last = steps.next()
    stop.abort()
    expect((await last).done).toBe(true)
  })
})
