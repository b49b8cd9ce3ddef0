import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { cifSchedule, FEED, imported, lines } from '../../support/imports'
import { optimumOf } from '../../support/optimum'

const WEDNESDAY = { date: '2026-03-04' }
const ALL = { period: 'all' }
const turnsOf = ({ trains }) =>
  trains.flatMap(({ id, forms, inferred }) => (forms ? `${id}>${forms}${inferred.includes('forms') ? '?' : ''}` : []))
const connectionsOf = ({ connections = [] }) =>
  connections.map(({ station, from, to, min, cost }) => `${from}>${to} at ${station}, ${min}${cost ? ' priced' : ''}`)

/** Each trip is `id service block: A 08:00, B 08:10`. */
function feed(trips, transfers?) {
  const all = trips.map(trip => trip.split(': ')).map(([head, calls]) => [head.split(' '), calls.split(', ')])
  return {
    'agency.txt': FEED['agency.txt'],
    'routes.txt': FEED['routes.txt'],
    'calendar.txt': `${FEED['calendar.txt']}all,1,1,1,1,1,1,1,20260302,20260329\n`,
    'stops.txt': lines('stop_id,stop_name,stop_lat,stop_lon', 'A,A,50,8', 'B,B,50.1,8', 'C,C,50.2,8', 'D,D,50.1,8.2'),
    'trips.txt': lines(
      'route_id,trip_id,service_id,block_id',
      ...all.map(([[id, service = 'week', block = '']]) => `r,${id},${service},${block}`),
    ),
    'stop_times.txt': lines(
      'trip_id,stop_sequence,stop_id,arrival_time,departure_time',
      ...all.flatMap(([[id], calls]) =>
        calls.map(call => call.split(' ')).map(([stop, time], at) => `${id},${at},${stop},${time}:00,${time}:00`),
      ),
    ),
    ...(transfers && {
      'transfers.txt': lines(
        'from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type,min_transfer_time',
        ...transfers,
      ),
    }),
  }
}

describe('GTFS', () => {
  const shuttle = ['1 week x: A 08:00, B 08:10', '2 week y: B 08:20, A 08:30', '3 week x: B 08:40, A 08:50']

  it('has turns in its blocks, so that a late train makes its return working late', async () => {
    const { file } = await imported(feed(['1 week x: A 08:00, B 08:10', '3 week x: B 08:40, A 08:50']), WEDNESDAY)
    expect(turnsOf(file)).toEqual(['1>3'])
    const { revision } = optimumOf({
      ...file,
      requests: [{ type: 'delay', id: 'D', train: '1', station: 'A', departure: 2400 }],
    })
    expect(revision.trains[1].calls[0].departure).toBe(8 * 3600 + 55 * 60)
  })

  it('has a connection for a turn that would stand in the way of another train', async () => {
    const { file } = await imported(feed(shuttle), WEDNESDAY)
    expect([turnsOf(file), connectionsOf(file)]).toEqual([[], ['1>3 at B, 300']])
    expect(masterConflicts(readProject(file).project)).toEqual([])
  })

  it('has linked trips overrule a block', async () => {
    expect(turnsOf((await imported(feed(shuttle, [',,1,2,5,']), WEDNESDAY)).file)).toEqual(['1>2'])
  })

  it('has a block go on differently on other days', async () => {
    const files = feed(['1 all x: A 08:00, B 08:10', '2 week x: B 08:20, A 08:30', '3 all x: B 08:40, A 08:50'])
    expect(turnsOf((await imported(files, WEDNESDAY)).file)).toEqual(['1>2'])
    expect(turnsOf((await imported(files, { date: '2026-03-07' })).file)).toEqual(['1>3'])
    const { file } = await imported(files, ALL)
    expect(turnsOf(file)).toEqual(['1>2'])
    expect(file.connections).toMatchObject([{ from: '1', to: '3', days: { weekdays: ['sat', 'sun'] } }])
  })

  it("has last night's trains turn too", async () => {
    const { file } = await imported(feed(['1 all x: A 24:10, B 24:20', '2 all x: B 24:30, A 24:40']), WEDNESDAY)
    expect(turnsOf(file).sort()).toEqual(['1 (03-03)>2 (03-03)', '1>2'])
  })

  it('has timed transfers, between trips or at a stop', async () => {
    const trips = ['1: A 08:00, B 08:10, C 08:20', '2: B 08:14, D 08:30', '3: B 08:18, D 08:34']
    const connections = async rows => connectionsOf((await imported(feed(trips, rows), WEDNESDAY)).file)
    expect(await connections(['B,B,1,3,1,180', 'B,B,1,gone,1,', 'B,B,1,2,3,'])).toEqual(['1>3 at B, 180 priced'])
    expect(await connections(['B,B,,,1,'])).toEqual(['1>2 at B, 120 priced'])
    expect(await connections(['B,B,,,2,120'])).toEqual([])
    await expect(connections(['B,B,1,2,1,soon'])).rejects.toThrow('transfers.txt, row 2, min_transfer_time')
  })
})

describe('guessed turns', () => {
  const trips = [
    '1: A 08:00, B 08:10, C 08:20',
    '2: C 08:30, B 08:40, A 08:50',
    '3: A 08:52, B 09:02',
    '4: C 11:00, B 11:10, A 11:20',
  ]

  it.each([WEDNESDAY, ALL])('go back the way that they came, neither too soon nor too late, for %j', async days => {
    expect(turnsOf((await imported(feed(trips), days)).file)).toEqual(['1>2?'])
  })

  it('are not made where a corridor only cuts the trains', async () => {
    expect(turnsOf((await imported(feed(trips), { ...WEDNESDAY, corridor: ['A', 'B'] })).file)).toEqual([])
  })

  it('leave stated tracks alone', async () => {
    const table = track =>
      lines('train,station,time,track', '1,A,08:00,1', '1,B,08:10,1', `2,B,08:20,${track}`, '2,A,08:30,1')
    expect(turnsOf((await imported(table(1))).file)).toEqual(['1>2?'])
    expect(turnsOf((await imported(table(2))).file)).toEqual([])
  })
})

describe('CIF associations', () => {
  const association = (main, other, category, { next = 'S', kind = 'P', dates = '260302260329' } = {}) =>
    `AAN${main}${other}${dates}1111100${category}${next}BURTON   TP`.padEnd(79) + kind
  const through = [
    cifSchedule('A00001', '1A01', 'P'),
    'LOASHBY   0800 0800',
    'LIBURTON  0810 0820      00000000         T',
    'LTCOLBY   0830 0830',
  ]
  const cif = (...records) => lines('HDTPS.UDFROC1.PD2603010103261947DFROC2E       FA010326010327', ...records, 'ZZ')
  const portions = [
    ...[cifSchedule('A00002', '1A02', 'P'), 'LOBURTON  0824 0824', 'LTDALBY   0840 0840'],
    ...[cifSchedule('A00003', '1A03', 'P'), 'LODALBY   0750 0750', 'LTBURTON  0814 0814'],
  ]

  it.each([WEDNESDAY, ALL])('divide and join, for %j', async days => {
    const { file } = await imported(
      cif(association('A00001', 'A00002', 'VV'), association('A00001', 'A00003', 'JJ'), ...through, ...portions),
      days,
    )
    expect(connectionsOf(file)).toEqual(['1A03>1A01 at BURTON, 240', '1A01>1A02 at BURTON, 240'])
    expect(turnsOf(file)).toEqual([])
  })

  it('can be cancelled for a day', async () => {
    const text = cif(
      association('A00001', 'A00002', 'VV'),
      association('A00001', 'A00002', '  ', { kind: 'C', dates: '260304260304' }),
      ...through,
      ...portions,
    )
    expect(connectionsOf((await imported(text, WEDNESDAY)).file)).toEqual([])
    expect((await imported(text, ALL)).file.connections[0].days.except).toEqual(['2026-03-04'])
  })

  it('name the next working, over midnight', async () => {
    const text = cif(
      association('A00001', 'A00002', 'NP', { next: 'N' }),
      ...[cifSchedule('A00001', '1A01', 'P'), 'LOASHBY   2340 2340', 'LTBURTON  2355 2355'],
      ...[cifSchedule('A00002', '1A02', 'P'), 'LOBURTON  0010 0010', 'LTASHBY   0025 0025'],
    )
    expect(turnsOf((await imported(text, ALL)).file)).toEqual(['1A01>1A02'])
    expect(turnsOf((await imported(text, { ...WEDNESDAY, until: 26 * 3600 })).file)).toEqual(['1A01>1A02 (03-05)'])
  })
})

describe('railML', () => {
  const part = (id, calls, inside = {}) =>
    `<trainPart id="${id}" trainNumber="${id}"><ocpsTT>${calls
      .split(', ')
      .map(call => call.split(' '))
      .map(
        ([ocp, arrival, departure = arrival]) =>
          `<ocpTT ocpRef="${ocp}" ocpType="stop"><times scope="scheduled" arrival="${arrival}:00" departure="${departure}:00"/>${inside[ocp] ?? ''}</ocpTT>`,
      )
      .join('')}</ocpsTT></trainPart>`
  const train = (id, type, ...parts) =>
    `<train id="t${id}" trainNumber="${id}" type="${type}">${parts.map((ref, at) => `<trainPartSequence sequence="${at + 1}"><trainPartRef ref="${ref}"/></trainPartSequence>`).join('')}</train>`
  const railml = async (parts, rest = '') =>
    (
      await imported(
        `<railml version="2.4"><timetable><trainParts>${parts.join('')}</trainParts>${rest}</timetable></railml>`,
      )
    ).file
  const connection = attributes => ({ B: `<connections><connection ${attributes}/></connections>` })

  it('has connections at its stops', async () => {
    const file = await railml([
      part(
        '1',
        'A 08:00, B 08:10 08:20, C 08:30',
        connection('trainPartRef="2" connOperation="IsWaitingFor" minConnTime="PT3M"'),
      ),
      part('2', 'D 08:00, B 08:12 08:22, E 08:30'),
      part('3', 'B 08:25, F 08:40', connection('trainPartRef="1" connType="operational" connOperation="split"')),
    ])
    expect(connectionsOf(file)).toEqual(['2>1 at B, 180 priced', '1>3 at B, 240'])
  })

  it('has through coaches in its commercial trains', async () => {
    const parts = [part('a', 'A 08:00, B 08:10'), part('b', 'B 08:20, C 08:30'), part('c', 'B 08:24, D 08:40')]
    const trains = `<trains>${train('1', 'operational', 'a', 'b')}${train('2', 'operational', 'c')}${train('9', 'commercial', 'a', 'c')}</trains>`
    expect(connectionsOf(await railml(parts, trains))).toEqual(['1>2 at B, 240'])
  })

  it('has turns in its rosters', async () => {
    const parts = [part('1', 'A 08:00, B 08:10'), part('2', 'B 08:12, A 08:30'), part('3', 'A 08:40, B 08:50')]
    const block = (id, ...refs) =>
      `<block id="${id}">${refs.map((ref, at) => `<blockPartSequence sequence="${at}"><blockPartRef ref="p${ref}"/></blockPartSequence>`).join('')}</block>`
    const roster = `<rosterings><rostering><blockParts>${[1, 2, 3].map(id => `<blockPart id="p${id}" trainPartRef="${id}"/>`).join('')}</blockParts>
      <blocks>${block('x', 1, 2)}${block('y', 3)}</blocks><circulations><circulation blockRef="x" nextBlockRef="y"/></circulations></rostering></rosterings>`
    expect(turnsOf(await railml(parts, roster))).toEqual(['1>2', '2>3'])
  })
})
