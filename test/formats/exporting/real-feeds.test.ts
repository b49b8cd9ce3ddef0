// Each real feed takes a closure and an extra train on two dates. RAILSLOT_ALL_FEEDS=1 adds the slow ones.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { revise } from '../../../src-main/planning/solve/revise'
import { writeDates } from '../../../src-main/railway/calendar/days-entry'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { cifByDate, differing, gtfsByDate, railmlByDate } from '../../support/formats/handed-back'
import { imported } from '../../support/imports'
import { text } from '../../support/formats/plans'
import { elementsOf, railmlFaults } from '../../support/formats/railml-rules'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'
import * as stated from '../../support/formats/stated-times'

const table = read => ({
  format: 'csv',
  input: bytes => stated.overThreeDays(text(bytes)),
  before: (bytes, dates) => read(text(bytes), dates),
  after: stated.csvByDate,
  compare: stated.lacking,
})

/** How each kind goes out, and how it is read before and after. One that `isWhole` holds the days after the period too. */
const KINDS = {
  gtfs: { format: 'gtfs', isWhole: true, before: gtfsByDate, after: gtfsByDate },
  cif: {
    format: 'cif',
    isWhole: true,
    before: (bytes, dates) => cifByDate(text(bytes), dates),
    after: (written, dates, source) => cifByDate(text(source) + text(written), dates),
  },
  railml: { format: 'railml', before: railmlByDate, after: railmlByDate },
  netex: {
    format: 'gtfs',
    // What is left of last night's trains is written as trips of the period's first day.
    daysBefore: 1,
    before: stated.netexByDate,
    after: async (written, dates) => (await gtfsByDate(written, dates)).map(stated.asTimes),
    compare: stated.lacking,
  },
  'csv-sweden': table(stated.swedishByDate),
  'csv-netherlands': table(stated.dutchByDate),
}

const FEEDS = [
  ['gtfs-caltrain/caltrain.zip', '2025-09-23'],
  ['cif/PIRISHA.CIF', '2021-09-14'],
  ['railml/opentrack-zurich-2.2.railml', '2026-03-03'],
  ['netex/flam.zip', '2021-10-06'],
  ['netex/oslo-bergen.zip', '2021-11-02'],
  ['csv-sweden/karlskrona-malmo-2025-10-07.csv', '2025-10-07'],
  ['gtfs-septa/google_rail.zip', '2018-10-02'],
  ['gtfs-metro-north/gtfsmnr.zip', '2026-10-27'],
  ['gtfs-romania/ro-rail.zip', '2026-09-15', 5],
  ['csv-netherlands/timetable.csv', '2025-10-04', 8],
].slice(0, process.env.RAILSLOT_ALL_FEEDS ? undefined : 4)

/** A late train is held at its first station, and an extra one follows its way in the small hours. */
function requestsFor(project, days) {
  const daily = project.trains
    .filter(train => train.passenger && train.calls.length > 3 && writeDates(train.days).length >= 3)
    .filter(({ calls }) => calls.at(-1).arrival < 24 * 3600)
  const model =
    daily.find(({ calls }) => calls[0].departure > 21 * 3600) ??
    daily.sort((a, b) => b.calls[0].departure - a.calls[0].departure)[0]
  const [from, to] = [model.calls[0], model.calls.find((call, at) => at > 0 && call.stop)]
  const [start, end] = [from.departure - 60, from.departure + 300].map(time => formatClock(time))
  const way = { from: from.station, to: to.station, like: model.id, passenger: true }
  return [
    { type: 'blockade', id: 'works', days, section: from.run.section, from: start, until: end },
    { type: 'train', id: '9X99', days, ...way, departure: { earliest: '03:00', latest: '04:00' } },
  ]
}

describeWithSharedData('a real feed, revised and handed back', () => {
  test.each(FEEDS.map(([name, first, workLimit = 0.5]) => ({ name, first, workLimit })))(
    '$name differs in just the changed trains, on just their dates',
    { timeout: 900_000 },
    async ({ name, first, workLimit }) => {
      const [source, folder] = [sharedPath('imports', name), name.split('/')[0]]
      const kind = KINDS[folder] ?? KINDS.gtfs
      const bytes = fs.readFileSync(source)
      const dates = (kind.isWhole ? [0, 1, 2, 7] : [0, 1, 2]).map(by => stated.dateAfter(first, by))
      const days = [dates[0], dates[2]]
      const options = {
        period: { from: stated.dateAfter(first, -(kind.daysBefore ?? 0)), until: dates[2] },
        fileResolution: true,
      }
      const master = (await imported({ [name]: kind.input?.(bytes) ?? bytes }, options)).file
      const { file, project } = readProject({ ...master, requests: requestsFor(readProject(master).project, days) })
      const revision = await revise(project, { workLimit, timeLimit: 600, threads: 1 })
      expect(revision.status).toMatch(/optimal|feasible/)
      expect(revision.unplaced).toEqual([])

      const written = await exportAs(kind.format, project, revision, kind === KINDS.gtfs ? { source } : {})
      const [before, after] = [await kind.before(bytes, dates), await kind.after(written, dates, bytes)]
      const trains = new Map(project.trains.map(train => [train.id, train]))
      const nameOf = id => {
        const trip = project.source?.trains[trains.get(id)?.source]?.trips[0]
        if (!trip || !kind.isWhole) return trains.get(id)?.number ?? id
        return trip.facts.BS?.slice(32, 36).trim() ?? trip.facts.trip_short_name ?? trip.id
      }
      // A time that the import filled in is not in the source, so no reader can see it change.
      const isMoved = (call, now, side) => !call.inferred?.includes(side) && Math.abs(now[side] - call[side]) >= 60
      const isRetimed = ({ id, calls }) =>
        !trains.has(id) || trains.get(id).calls.some((call, at) => call.stop && isMoved(call, calls[at], 'departure'))
      dates.forEach((date, at) => {
        const changed = revision.trains.filter(train => writeDates(train.days).includes(date))
        const found = (kind.compare ?? differing)(before[at], after[at])
        expect(found.filter(each => !changed.some(({ id }) => nameOf(id) === each))).toEqual([])
        expect(found).toEqual(expect.arrayContaining(changed.filter(isRetimed).map(({ id }) => nameOf(id))))
        expect(after[at].length - before[at].length).toBe(Number(days.includes(date)))
        expect(found.length > 1).toBe(days.includes(date))
      })

      if (kind !== KINDS.railml) return
      const accepted = readProject(acceptRevision(file, revision)).project
      const again = await exportAs('railml', accepted, masterTimetable(accepted))
      expect(railmlByDate(again, dates).map(each => each.sort())).toEqual(after.map(each => each.sort()))
      const idsIn = one =>
        elementsOf(one).flatMap(each => (/^(ocp|train|trainPart)$/.test(each.name) ? each.attributes.id : []))
      for (const one of [written, again]) {
        expect(railmlFaults(one)).toEqual([])
        expect(idsIn(one)).toEqual(expect.arrayContaining(idsIn(bytes)))
      }
    },
  )
})
