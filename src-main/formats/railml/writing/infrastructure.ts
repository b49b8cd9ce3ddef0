// Stations as operation control points, and tracks with the times at which they are closed.
import { daySetOf, listDays, type DaySet } from '../../../railway/calendar/day-set'
import { DAY, type Time } from '../../../railway/calendar/time'
import type { Closure, Project, Section, Station } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Facts } from '../../../railway/model/source'
import { sectionLength } from '../../../railway/routes/routes'
import { pushTo } from '../../collections'
import { daysByClock, type ClockReading } from '../../exporting/by-the-clock'
import { placedClosures } from '../../notice/parts'
import type { Calendar } from './calendar'
import { timeOfDay } from './clock'
import type { Ids } from './ids'
import { metresOf, xmlLines as xml, xmlList } from './xml'

export const trackKey = (kind: 'station' | 'section', place: string, track: string): string =>
  JSON.stringify([kind, place, track])

export class InfrastructureWriter {
  private readonly states = new Map<string, string[][]>()

  constructor(
    private readonly project: Project,
    private readonly ids: Ids,
  ) {}

  /** `points` has what an imported file said of each station, some of which the project may lack. */
  lines(timetable: Timetable, calendar: Calendar, points: Map<string, Facts>): string[] {
    this.addClosures(timetable, calendar)
    const { stations, sections } = this.project
    const beyond = [...points].filter(([station]) => !stations.has(station))
    return xml(
      'infrastructure',
      { id: this.ids.free('infrastructure') },
      xmlList('tracks', [
        ...[...sections.values()].map(section => this.sectionTracks(section)),
        ...[...stations.values()].map(station => this.stationTracks(station)),
      ]),
      xmlList('operationControlPoints', [
        ...[...stations.values()].map(station => this.controlPoint(station, points.get(station.id))),
        ...beyond.map(([code, facts]) =>
          xml('ocp', { id: this.ids.of('ocp', code), code, name: facts.name }, designator(facts)),
        ),
      ]),
    )
  }

  private addClosures(timetable: Timetable, calendar: Calendar): void {
    const { dates } = calendar
    const timezone = dates && this.project.timezone
    for (const { closure, days = dates, start, end } of placedClosures(this.project, timetable)) {
      const ways = days
        ? daysByClock(timezone, listDays(days), [start, end])
        : [{ days, clocks: [{ by: 0 }, { by: 0 }] }]
      for (const { days: own, clocks } of ways) {
        const state = stateLines(closure, own && daySetOf(own), [start, end], clocks, calendar)
        for (const { kind, place, track } of closure.tracks) pushTo(this.states, trackKey(kind, place, track), state)
      }
    }
  }

  private topology(id: string, length: number, ends: string[], crossSection?: string[]): string[] {
    const end = (name: string, pos: number, ocpRef: string | undefined): string[] =>
      xml(
        name,
        { id: this.ids.free(`${id}_${name}`), pos },
        ocpRef ? xml('macroscopicNode', { ocpRef }) : xml('openEnd', { id: this.ids.free(`${id}_${name}_open`) }),
      )
    return xml(
      'trackTopology',
      {},
      end('trackBegin', 0, ends.at(0)),
      end('trackEnd', metresOf(length), ends.at(1)),
      crossSection && xml('crossSections', {}, crossSection),
    )
  }

  private sectionTracks(section: Section): string[] {
    const length = Math.round((sectionLength(this.project, section) ?? 0) * 1000)
    const ends = [section.from, section.to].map(station => this.ids.of('ocp', station))
    return section.tracks.flatMap(track => {
      const key = trackKey('section', section.id, track.id)
      const id = this.ids.of('track', key)
      const attributes = {
        id,
        name: track.id,
        type: 'mainTrack',
        mainDir: track.normal && (track.normal === 'forward' ? 'up' : 'down'),
        'railslot:section': section.id,
        'railslot:headway': section.headway,
        'railslot:clearance': section.clearance,
        'railslot:oneWay': track.oneWay || undefined,
      }
      return xml('track', attributes, xmlList('states', this.states.get(key) ?? []), this.topology(id, length, ends))
    })
  }

  private stationTracks(station: Station): string[] {
    return station.tracks.flatMap(track => {
      const key = trackKey('station', station.id, track.id)
      const id = this.ids.of('track', key)
      const place = { id: this.ids.free(`${id}_middle`), pos: 0, ocpRef: this.ids.of('ocp', station.id) }
      return xml(
        'track',
        { id, name: track.id, type: 'stationTrack', 'railslot:platform': track.platform && undefined },
        xmlList('states', this.states.get(key) ?? []),
        this.topology(id, Number.isFinite(track.length) ? track.length : 0, [], xml('crossSection', place)),
      )
    })
  }

  private controlPoint(station: Station, facts: Facts = {}): string[] {
    const { id: code, name, km, lat, lon, clearance, switches, simultaneousArrivals, tracks } = station
    const own = {
      'railslot:km': km,
      'railslot:clearance': clearance,
      'railslot:switches': switches && undefined,
      'railslot:simultaneousArrivals': simultaneousArrivals && undefined,
    }
    return xml(
      'ocp',
      { id: this.ids.of('ocp', code), code, name, timezone: this.project.timezone, ...own },
      xmlList(
        'propEquipment',
        tracks.map(({ id }) => xml('trackRef', { ref: this.ids.of('track', trackKey('station', code, id)) })),
      ),
      lat !== undefined &&
        lon !== undefined &&
        xml('geoCoord', { coord: `${lat} ${lon}`, epsgCode: 'urn:ogc:def:crs:EPSG::4326' }),
      designator(facts),
    )
  }
}

/** A state has the days on which it begins, and both its ends are by the clock. */
function stateLines(
  { id, buffer, beside }: Closure,
  days: DaySet | undefined,
  times: Time[],
  clocks: ClockReading[],
  calendar: Calendar,
): string[] {
  const [start, end] = times.map((time, at) => time + clocks[at].by)
  const later = Math.floor(start / DAY)
  const { add, speed, length }: { add?: number; speed?: number; length?: number } = beside ?? {}
  return xml('state', {
    disabled: true,
    operatingPeriodRef: calendar.refTo(days, later),
    startTime: timeOfDay(start, clocks[0].secondTime),
    endTime: timeOfDay(end, clocks[1].secondTime),
    endDayOffset: Math.floor(end / DAY) - later || undefined,
    remarks: id,
    'railslot:startDay': days ? undefined : later || undefined,
    'railslot:buffer': buffer || undefined,
    'railslot:besideAdd': add,
    'railslot:besideSpeed': speed,
    'railslot:besideLength': length,
  })
}

const designator = ({ register, entry }: Facts): string[] | undefined =>
  register && entry ? xml('designator', { register, entry }) : undefined
