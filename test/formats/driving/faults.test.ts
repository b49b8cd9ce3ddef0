import { describe, expect, it } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { optimumOf } from '../../support/optimum'

/** Each train's calls in the best plan, by station. */
async function planOf(name, date?) {
  const folder = 'test/fixtures/faults/driving'
  const { file } = await importTimetable([`${folder}/${name}`, `${folder}/${name.split('.')[0]}.requests.csv`], {
    date,
  })
  const { project, revision } = optimumOf(file)
  const callsOf = id => revision.trains.find(train => train.id === id).calls
  const timesOf = id =>
    callsOf(id).map(call => [call.arrival, call.departure].filter(Boolean).map(formatClock).join('/'))
  return { project, callsOf, timesOf }
}

describe('an imported timetable that is revised', () => {
  it('keeps the time of a run-round and of a crew change', async () => {
    expect((await planOf('run-round.cif', '2026-03-04')).timesOf('6A01')).toEqual([
      '08:30',
      '08:50/09:15',
      '09:35/09:40',
      '10:00',
    ])
  })

  it('keeps the time of an ordered reversal', async () => {
    expect((await planOf('operational-stop.railml')).timesOf('101')).toEqual(['08:30', '08:50/09:15', '09:35'])
  })

  it('makes up a delay by its allowances', async () => {
    expect((await planOf('allowances.cif', '2026-03-04')).timesOf('2A01')).toEqual(['08:04', '08:14/08:15', '08:26'])
  })

  it('has the second half of a through train wait for the first', async () => {
    const { timesOf } = await planOf('through-train', '2026-03-03')
    expect([timesOf('a').at(-1), timesOf('b')[0]]).toEqual(['22:55', '23:00'])
  })

  it('gives a train that runs like one with runs of 0 s times that it can make', async () => {
    const { project, callsOf } = await planOf('zero-run', '2026-03-03')
    const speeds = [...project.sections.values()].map(
      ({ km }, run) => (km * 3600) / (callsOf('X')[run + 1].arrival - callsOf('X')[run].departure),
    )
    expect(speeds).toHaveLength(3)
    for (const speed of speeds) expect(speed).toSatisfy(kmh => kmh > 40 && kmh < 100)
  })

  it('sends a train round a ring like its model', async () => {
    expect((await planOf('ring.csv')).callsOf('X').map(call => call.station)).toEqual(['A', 'B', 'C', 'D', 'A'])
  })
})
