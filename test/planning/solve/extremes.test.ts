import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { revise } from '../../../src-main/planning/solve/revise'
import { formatTime } from '../../../src-main/railway/calendar/time'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { extraTrain } from '../../support/cases/extra-train'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

describe('over seven days', () => {
  /** The last train leaves at 167:00. X needs the track until 166:59:31, and its clearance until 167:00:01. */
  const week = policy =>
    railway('A-B', {
      trains: [train('1', 'B 00:00, A 00:10', { repeat: { every: 3600, until: '167:00' }, track: '2' })],
      requests: [
        extraTrain('X', 'A B', { departure: { earliest: '166:49:31', latest: '166:49:31' } }),
        { ...maintenance('W', 'A-B', 600, '00:00'), start: { earliest: '00:00', latest: '168:00', wish: '100:10:29' } },
      ],
      policy,
    })

  it.each(['search', 'milp'])('a clash of one second costs one second, by the %s alone', async solver => {
    const { project } = readProject(week({}))
    const revision = await revise(project, { threads: 1, timeLimit: 100, engine: { solver } })
    // X's journey, a second on each of the last train's two times, and the closure a second after its wish.
    expect(revision).toMatchObject({ status: 'optimal', cost: 600 + 2 + 1 })
    expect(formatTime(revision.trains.find(({ id }) => id === '1#168').calls[0].departure)).toBe('167:00:01')
    expect(formatTime(revision.closures[0].start)).toBe('100:10:30')
  })

  it('a fixed train does not give up that second', () => {
    expect(optimumOf(week({ existing: 'fixed' })).revision.unplaced).toMatchObject([{ id: 'X', proven: true }])
  })
})

describe('ids that JavaScript objects already have', () => {
  const ODD = ['__proto__', 'constructor', 'toString', 'valueOf', 'hasOwnProperty', 'prototype', 'length']

  function projectNaming([a, b, c, first, second, closure, extra]) {
    const file = railway(`${a}-${b} ${b}-${c}`, {
      date: '2027-03-01',
      trains: [
        train(first, `${a} 10:00, ${b} 10:10 10:12, ${c} 10:22`, { category: a, track: a }),
        train(second, `${c} 10:00, ${b} 10:10 10:12, ${a} 10:22`, { category: b, track: b }),
      ],
      requests: [
        maintenance(closure, b, 900, '10:15'),
        { type: 'train', id: extra, from: a, to: c, like: first, departure: { earliest: '10:05', wish: '10:05' } },
        { type: 'delay', id: c, train: second, station: c, departure: 120 },
      ],
      weights: { categories: [{ category: a, weight: 2 }] },
    })
    for (const station of file.stations) station.tracks = [{ id: a }, { id: b }]
    file.sections.forEach((section, index) => Object.assign(section, { id: [a, b][index], tracks: [{ id: a }] }))
    for (const call of file.trains.flatMap(({ calls }) => calls)) call.line &&= a
    return file
  }

  it.each(ODD)('work like any other, with %s as a station, section, track and category', async first => {
    const names = [...ODD.slice(ODD.indexOf(first)), ...ODD.slice(0, ODD.indexOf(first))]
    const file = projectNaming(names)
    const { project, revision, cost } = optimumOf(file)
    const plain = optimumOf(projectNaming([...'ABCDEFG']))
    expect(cost).toBe(plain.cost)
    expect(masterConflicts(project)).toEqual([])
    expect(changesOf(project, revision).totals).toEqual(changesOf(plain.project, plain.revision).totals)

    const saved = readRevision(JSON.parse(JSON.stringify(toRevisionFile(revision))))
    expect(checkTimetable(project, saved)).toMatchObject({ faults: [], cost: { total: cost } })
    expect(optimumOf(acceptRevision(file, saved)).project.trains).toHaveLength(3)

    for (const format of ['csv', 'xlsx', 'gtfs', 'railml', 'svg', 'html']) {
      const bytes = await exportAs(format, project, saved)
      const parts = ['xlsx', 'gtfs'].includes(format) ? Object.values(unzipSync(bytes)) : [bytes]
      const text = parts.map(part => strFromU8(part)).join('\n')
      const missing = [...names.slice(0, 5), names[6]].filter(name => !text.includes(name))
      const garbled = text.match(/\[object |native code|undefined|NaN|\0/)?.[0]
      expect({ format, missing, garbled }).toEqual({ format, missing: [] })
    }
  })
})
