import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { publicTimes } from '../../../src-main/formats/exporting/public-times'
import { importTimetable } from '../../../src-main/formats/import'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'
import { cifSchedule, imported, lines } from '../../support/imports'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const WEDNESDAY = { date: '2026-03-04' }
const STATIONS = lines('station,km,tracks', 'A,0,2', 'B,7,2', 'C,7.3,2', 'D,20,2')
const TIMETABLE = lines(
  'train,category,passenger,station,time',
  ...['A,08:00', 'B,08:07', 'C,08:08', 'D,08:21'].map(call => `1,Local,yes,${call}`),
  ...['A,09:00', 'D,09:09'].map(call => `2,Express,yes,${call}`),
  ...['A,10:00', 'D,10:17'].map(call => `3,Goods,no,${call}`),
)
const FILES = { 'trains.csv': TIMETABLE, 'stations.csv': STATIONS }
const cif = (...records) => lines('HDTPS.UDFROC1.PD2603010103261947DFROC2E       FA010326010327', ...records, 'ZZ')

describe('an import', () => {
  it('gives each category its losses, as guesses', async () => {
    const [local, express, goods] = (await imported(FILES)).file.trains
    expect(local.inferred).toEqual(['brakeLoss', 'startLoss'])
    expect([local, express, goods].map(({ brakeLoss, startLoss }) => [brakeLoss, startLoss])).toEqual([
      [15, 20],
      [40, 45],
      [40, 80],
    ])
  })

  it('shares an allowance among the stations that it adds', async () => {
    const { file } = await imported(
      cif(
        ...[
          cifSchedule('A00001', '2A01', 'P'),
          'LOASHBY   0800 0800',
          'LIBURTON  0810 0810      00000000         T',
          'LTCOLBY   0820 0820',
        ],
        ...[cifSchedule('A00002', '1A02', 'P'), 'LOASHBY   0900 0900      1H H', 'LTCOLBY   0920 0920'],
      ),
      WEDNESDAY,
    )
    expect(file.trains[1].calls.map(call => call.minRun)).toEqual([540, 540, undefined])
  })

  it('lets a train skip a wait for other trains, but not its work', async () => {
    const stand = async activity =>
      (
        await imported(
          cif(
            cifSchedule('A00001', '6A01', 'P'),
            'LOASHBY   0800 0800',
            `LIBURTON  0810 0830      00000000         ${activity}`,
            'LTCOLBY   0840 0840',
          ),
          WEDNESDAY,
        )
      ).file.trains[0].calls[1].minDwell
    expect(await Promise.all(['A', 'X', '', 'L', 'A TW'].map(stand))).toEqual([
      undefined,
      undefined,
      undefined,
      1200,
      1200,
    ])
  })

  it("takes the file's resolution on request, and leaves no run without time", async () => {
    expect((await imported(FILES)).file.policy.resolution).toBeUndefined()
    const { file, trains } = await imported(FILES, { fileResolution: true })
    expect(file.policy.resolution).toBe(60)
    expect(trains[2]).toBe('A 09:00, (B 09:03), (C 09:04), D 09:09')
    const halves = await imported(
      { ...FILES, 'trains.csv': TIMETABLE.replace('08:07', '08:06:30') },
      { fileResolution: true },
    )
    expect(halves.file.policy.resolution).toBe(30)
  })

  it('reads speeds, gradients and rolling stock from its tables, and a workbook keeps the first two', async () => {
    const { file } = await imported({
      ...FILES,
      'sections.csv': lines(
        'from,to,tracks,speed,speeds,gradient,gradients',
        'A,B,2,100,2.5 = 60; 3 = 120,1 in 80,4 = -0.5 %',
        'B,C,2,80,,-3,',
        'C,D,2,120,,,',
      ),
      'requests.csv': lines(
        'type,from,to,wish,locomotive,load (t),units,supplement (%)',
        'train,A,D,12:00,Diesel locomotive,"1,200",2,7',
      ),
    })
    const profile = {
      speed: 100,
      speeds: [
        { km: 2.5, speed: 60 },
        { km: 3, speed: 120 },
      ],
      gradient: 12.5,
      gradients: [{ km: 4, gradient: -5 }],
    }
    expect(file.sections[0]).toMatchObject(profile)
    expect(file.requests[0]).toMatchObject({ traction: 'diesel-locomotive', load: 1200, units: 2, supplement: 7 })
    const { project } = readProject(file)
    const workbook = await exportAs('xlsx', project, masterTimetable(project))
    expect((await imported({ 'a.xlsx': workbook })).file.sections[0]).toMatchObject(profile)
  })
})

describe('public times', () => {
  const file = railway('A-B B-C', { trains: [train('1', 'A 10:00, B 10:10 10:11, C 10:20')] })
  const plan = timetableOf(file, [revised('1', 'A 10:00:50, B 10:11:10 10:12:40, C 10:21:40')])
  const exported = format => exportAs(format, readProject(file).project, plan)
  const text = async format => Buffer.from(await exported(format)).toString()

  it('leave no later than the train, and never before they arrive', () => {
    expect(publicTimes({ arrival: 61, departure: 179 })).toEqual({ arrival: 120, departure: 120 })
    expect(publicTimes({ arrival: 61, departure: 119 })).toEqual({ arrival: 60, departure: 60 })
  })

  it('are those of a GTFS feed, which still gives the working times back', async () => {
    const zip = await exported('gtfs')
    const rows = strFromU8(unzipSync(zip)['stop_times.txt']).trim().split('\r\n').slice(1)
    expect(rows.map(row => row.split(',').slice(1, 3).join(' '))).toEqual([
      '10:00:00 10:00:00',
      '10:12:00 10:12:00',
      '10:22:00 10:22:00',
    ])
    expect((await imported({ 'feed.zip': zip })).trains[1]).toBe('A 10:00:50, B 10:11:10/10:12:40, C 10:21:40')
  })

  it('stand beside the working times in a table, in railML and in the notice', async () => {
    expect(await text('csv')).toMatch(/10:11:10,10:12:40,.*,10:12:00,10:12:00/)
    expect(await text('railml')).toContain('<times scope="published" arrival="10:12:00" departure="10:12:00"/>')
    expect(await text('html')).toContain('public arr 10:12, dep 10:12')
  })
})

describeWithSharedData('Caltrain, imported at its resolution', () => {
  it('has whole minutes, turns and its timed transfers, and no conflict', async () => {
    const { file } = await importTimetable([sharedPath('imports', 'gtfs-caltrain', 'caltrain.zip')], {
      date: '2025-09-25',
      fileResolution: true,
    })
    const { project } = readProject(file)
    expect(
      project.trains
        .flatMap(({ calls }) => calls)
        .filter(({ arrival = 0, departure = 0 }) => arrival % 60 || departure % 60),
    ).toEqual([])
    expect(file.trains.filter(({ forms }) => forms).length).toBeGreaterThan(40)
    expect(file.connections.length).toBeGreaterThan(5)
    expect(masterConflicts(project)).toEqual([])
  })
})
