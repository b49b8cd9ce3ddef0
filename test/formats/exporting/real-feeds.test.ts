// Each real feed takes a closure and an extra train on two dates. RAILSLOT_ALL_FEEDS=1 adds the slow ones.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { importTimetable } from '../../../src-main/formats/import'
import { revise } from '../../../src-main/planning/solve/revise'
import { writeDates } from '../../../src-main/railway/calendar/days-entry'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { cifByDate, differing, gtfsByDate } from '../../support/handed-back'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const FEEDS = [
  ['gtfs-caltrain/caltrain.zip', '2025-09-23'],
  ['cif/PIRISHA.CIF', '2021-09-14'],
  ['gtfs-septa/google_rail.zip', '2018-10-02'],
  ['gtfs-metro-north/gtfsmnr.zip', '2026-10-27'],
  ['gtfs-romania/ro-rail.zip', '2026-09-15'],
].slice(0, process.env.RAILSLOT_ALL_FEEDS ? undefined : 2)

describeWithSharedData('a real feed, revised and handed back', () => {
  test.each(FEEDS)(
    '%s differs in just the changed trains, on just their dates',
    { timeout: 300_000 },
    async (name, first) => {
      const source = sharedPath('imports', name)
      const dates = [0, 1, 2, 7].map(days => new Date(Date.parse(first) + days * 86_400_000).toISOString().slice(0, 10))
      const days = [dates[0], dates[2]]
      const { file } = await importTimetable([source], {
        period: { from: dates[0], until: dates[2] },
        fileResolution: true,
      })
      const model = readProject(file).project.trains.find(
        train =>
          train.passenger &&
          train.calls[0].departure > 21 * 3600 &&
          train.calls.length > 3 &&
          writeDates(train.days).length === 3,
      )
      const [from, to] = [model.calls[0], model.calls.find((call, at) => at > 0 && call.stop)]
      const leaves = formatClock(from.departure - 60)
      const requests = [
        {
          type: 'blockade',
          id: 'works',
          days,
          section: from.run.section,
          from: leaves,
          until: formatClock(from.departure + 300),
        },
        {
          type: 'train',
          id: '9X99',
          days,
          from: from.station,
          to: to.station,
          like: model.id,
          passenger: true,
          departure: { earliest: '03:00', latest: '04:00' },
        },
      ]
      const { project } = readProject({ ...file, requests })
      const revision = await revise(project, {
        workLimit: name.includes('romania') ? 5 : 0.5,
        timeLimit: 200,
        threads: 1,
      })
      expect(revision.status).toMatch(/optimal|feasible/)
      expect(revision.unplaced).toEqual([])

      const isCif = name.startsWith('cif')
      const [bytes, written] = [
        fs.readFileSync(source),
        await exportAs(isCif ? 'cif' : 'gtfs', project, revision, isCif ? {} : { source }),
      ]
      const [before, after] = isCif
        ? [cifByDate(bytes.toString(), dates), cifByDate(bytes.toString() + Buffer.from(written).toString(), dates)]
        : [await gtfsByDate(bytes, dates), await gtfsByDate(written, dates)]
      const trains = new Map(project.trains.map(train => [train.id, train]))
      const nameOf = id => {
        const trip = project.source.trains[trains.get(id)?.source]?.trips[0]
        return trip ? (trip.facts.BS?.slice(32, 36).trim() ?? trip.facts.trip_short_name ?? trip.id) : id
      }
      const isRetimed = ({ id, calls }) =>
        !trains.has(id) ||
        trains.get(id).calls.some((call, at) => call.stop && Math.abs(calls[at].departure - call.departure) >= 60)
      dates.forEach((date, at) => {
        const changed = revision.trains.filter(train => writeDates(train.days).includes(date))
        const found = differing(before[at], after[at])
        expect(changed.map(({ id }) => nameOf(id))).toEqual(expect.arrayContaining(found))
        expect(found).toEqual(expect.arrayContaining(changed.filter(isRetimed).map(({ id }) => nameOf(id))))
        expect(after[at].length - before[at].length).toBe(Number(days.includes(date)))
        expect(found.length > 1).toBe(days.includes(date))
      })
    },
  )
})
