// A train part and its timing points.
import { DAY, type Duration, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { mustHold } from '../../../railway/model/connections'
import type { Project, Train } from '../../../railway/model/project'
import { linksOf } from '../../../railway/routes/routes'
import type { CallTimes } from '../../exporting/public-times'
import { isGuessed, publicTracks, type PublicTrack } from '../../exporting/public-tracks'
import { leastStand } from '../../exporting/published'
import type { Calendar } from './calendar'
import { timeOfDay } from './clock'
import type { Ids } from './ids'
import { trackKey } from './infrastructure'
import type { WrittenConnection } from './written-links'
import type { WrittenCall, WrittenPart, WrittenTrain } from './written-trains'
import { metresOf, xmlLines as xml, xmlList } from './xml'

/** Freight and passenger trains of one category need a category each. */
export const usageOf = (train: Train | undefined): string | undefined =>
  !train || (train.category === undefined && train.passenger)
    ? undefined
    : JSON.stringify([train.category, train.passenger])

export class PartWriter {
  private readonly trackOf: PublicTrack
  private readonly onward: Map<WrittenCall, WrittenConnection[]>

  constructor(
    private readonly project: Project,
    private readonly ids: Ids,
    private readonly calendar: Calendar,
    connections: WrittenConnection[],
  ) {
    this.onward = groupBy(connections, ({ from }) => from.call)
    this.trackOf = publicTracks(project)
  }

  lines({ train, trip, number, days, utcOffset }: WrittenTrain, part: WrittenPart): string[] {
    const [usage, ref] = [usageOf(train), this.calendar.refTo(days)]
    return xml(
      'trainPart',
      {
        id: this.ids.of('part', part),
        trainNumber: number,
        line: trip?.facts.line,
        categoryRef: usage && this.ids.of('category', usage),
        remarks: part.remark,
        operator: train?.operator,
        cancellation: part.isCancelled,
      },
      train && train.length > 0 && xml('formationTT', { length: metresOf(train.length) }),
      ref !== undefined && xml('operatingPeriodRef', { ref }),
      xml(
        'ocpsTT',
        {},
        part.calls.flatMap((call, index) => this.timingPoint(call, part.calls.at(index + 1), index, utcOffset)),
      ),
    )
  }

  private timingPoint(call: WrittenCall, next: WrittenCall | undefined, index: number, utcOffset?: Duration): string[] {
    const { station, arrival, departure, planned, line } = call
    const section = next && linksOf(this.project).get(station)?.get(next.station)?.section
    const track = this.trackOf(call)
    const least = call.minDwell ?? leastStand(call)
    const stands = call.stop || !(call.passes ?? arrival === departure)
    const isInterpolated =
      call.isEstimate ?? (arrival === departure && isGuessed(planned, 'arrival') && isGuessed(planned, 'departure'))
    return xml(
      'ocpTT',
      {
        sequence: index + 1,
        ocpRef: this.ids.of('ocp', station),
        ocpType: stands ? 'stop' : 'pass',
        trackRef: track && this.ids.of('track', trackKey('station', station, track)),
        trackInfo: track,
        remarks: call.remarks.join('; '),
        'railslot:guessedTrack': track === undefined ? call.track : undefined,
      },
      times(isInterpolated ? 'calculated' : 'scheduled', call, utcOffset),
      call.public && !isInterpolated && times('published', call.public, utcOffset),
      xmlList('connections', this.onward.get(call)?.map(each => this.connection(each)) ?? []),
      section &&
        line !== undefined &&
        xml(
          'sectionTT',
          { trackInfo: isGuessed(planned, 'line') ? undefined : line },
          xml('trackRef', { ref: this.ids.of('track', trackKey('section', section.id, line)) }),
        ),
      stands &&
        xml(
          'stopDescription',
          { commercial: call.stop },
          least !== undefined && xml('stopTimes', { minimalTime: `PT${least}S` }),
        ),
    )
  }

  /** It stands with the train that arrives, whose days it has. */
  private connection({ connection, from, to }: WrittenConnection): string[] {
    return xml('connection', {
      trainRef: this.ids.of('train', to.train),
      trainPartRef: this.ids.of('part', to.part),
      connType: mustHold(connection) ? 'operational' : 'commercial',
      connOperation: 'IsExpectedBy',
      minConnTime: `PT${connection.min}S`,
      operatingPeriodRef: this.calendar.refTo(from.days),
      'railslot:cost': connection.cost,
    })
  }
}

function times(scope: string, { arrival, departure }: CallTimes, utcOffset?: Duration): string[] {
  const side = (name: string, time: Time | undefined): Record<string, string | number | undefined> => {
    if (time === undefined) return {}
    return { [name]: timeOfDay(time, utcOffset), [`${name}Day`]: Math.floor(time / DAY) || undefined }
  }
  return xml('times', { scope, ...side('arrival', arrival), ...side('departure', departure) })
}
