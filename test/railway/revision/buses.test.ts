import { strFromU8, unzipSync } from 'fflate'
import { writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { summariseBuses } from '../../../src-main/cli/service-summary'
import { exportAs } from '../../../src-main/formats/export'
import { importTimetable } from '../../../src-main/formats/import'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { busesNeeded } from '../../../src-main/railway/revision/buses/bus-fleet'
import { replacementBuses } from '../../../src-main/railway/revision/buses/replacement-buses'
import { blockedLine, down, up } from '../../support/cases/blocked-line'
import { timetableOf, train } from '../../support/cases/tiny-railway'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()

function solved(fields = {}) {
  const { project } = readProject(blockedLine({ date: '2026-03-04', policy: { buses: true }, ...fields }))
  return [project, reviseInPlace(project, { workLimit: 0.1 })]
}

/** The master, with the runs from these calls of `down` cancelled. */
function cut(file, ...runs) {
  const plan = timetableOf(file)
  for (const run of runs) plan.trains[0].calls[run].cancelled = true
  return [readProject(file).project, plan]
}

describe('replacement buses', () => {
  it('wait for the first part, take 13 km at 50 km/h, and say that they miss the second', () => {
    const later = train('later', 'C 10:52, D 11:02')
    expect(summariseBuses(...solved({ trains: [down(), up(), later] }))).toEqual([
      '2 bus trips, 2 too late for the rest of the train; 2 buses needed',
      '  Bus for down: B 10:15 → C 10:31; waits for down, in at 10:10; misses down by 14 min, and the next train is later at 10:52',
      '  Bus for up: C 10:15 → B 10:31; waits for up, in at 10:10; misses up by 14 min, and no later train follows',
    ])
  })

  it('meet both parts where the road is quick enough', () => {
    const file = blockedLine({ policy: { buses: true, busChange: 120 } })
    file.sections[1].roadTime = 480
    expect(summariseBuses(...cut(file, 1))[1]).toBe(
      '  Bus for down: B 10:12 → C 10:20; waits for down, in at 10:10; meets down, out at 10:22',
    )
  })

  it('set out sooner to meet a remainder, but not in the past', () => {
    const timesOf = policy => replacementBuses(...cut(blockedLine({ policy }), 0, 1)).trips[0]
    const { calls, earlier, onward } = timesOf({ buses: true })
    expect(calls.map(({ departure }) => departure)).toEqual(['09:44', '10:01', '10:17'].map(parseTime))
    expect([earlier, onward.missedBy]).toEqual([960, 0])
    expect(timesOf({ buses: true, now: '09:50' })).toMatchObject({ earlier: 0, onward: { missedBy: 960 } })
  })

  it('are for passenger trains, and only where the policy has them', () => {
    const goods = blockedLine({ policy: { buses: true }, trains: [down({ passenger: false })] })
    for (const file of [goods, blockedLine()]) expect(replacementBuses(...cut(file, 1)).tripCount).toBe(0)
  })

  it('share a vehicle where it can turn round or run empty in time', () => {
    const { project } = readProject(blockedLine())
    const needed = (...trips) =>
      busesNeeded(
        project,
        trips.map(text => ({
          calls: text.split(', ').map(call => {
            const time = parseTime(call.slice(2))
            return { station: call[0], arrival: time, departure: time }
          }),
        })),
      )
    expect(needed('B 10:00, C 10:16', 'C 10:21, B 10:37')).toBe(1)
    expect(needed('B 10:00, C 10:16', 'C 10:20, B 10:36')).toBe(2)
    expect(needed('B 10:00, C 10:16', 'B 10:36, C 10:52')).toBe(2)
    expect(needed('B 10:00, C 10:16', 'B 10:37, C 10:53')).toBe(1)
    // The first bus could take either later trip, and must leave the earlier one to the second.
    expect(needed('A 10:00, B 10:16', 'D 10:01, C 10:17', 'B 10:38, C 10:54', 'A 10:39, B 10:55')).toBe(2)
  })

  it('are in the table, the notice and the feed, and no import takes them for trains', async () => {
    const [project, plan] = solved()
    const text = async format => strFromU8(await exportAs(format, project, plan))
    expect(await text('buses')).toMatch(/1,down,B,,10:15(:00)?,"waits for down/)
    expect(await text('html')).toMatch(/Buses needed<\/dt><dd>2[^]*Replacement buses[^]*misses down by 14 min/)
    const feed = unzipSync(await exportAs('gtfs', project, plan))
    expect(strFromU8(feed['routes.txt'])).toContain('bus,1,Replacement bus,3')
    expect(strFromU8(feed['stop_times.txt'])).toContain('bus down,10:31:00,10:31:00,C:any,2,0,0')
    for (const [format, name] of [
      ['gtfs', 'feed.zip'],
      ['xlsx', 'plan.xlsx'],
    ]) {
      writeFileSync(scratch.path(name), await exportAs(format, project, plan))
      const { file } = await importTimetable([scratch.path(name)], { date: '2026-03-04' })
      expect(file.trains.map(({ id }) => id).sort()).toEqual(['down', 'down/2', 'up', 'up/2'])
    }
  })
})
