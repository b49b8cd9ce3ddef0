// A small NeTEx data set in the Nordic profile: a shared file, and one for its line.
export const ref = (name, id) => `<${name}Ref ref="${id}"/>`
export const values = fields =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('')
export const object = (name, id, ...content) => `<${name} id="${id}">${content.join('')}</${name}>\n`

export const delivery = (...objects) => `<?xml version="1.0" encoding="UTF-8"?>
<PublicationDelivery xmlns="http://www.netex.org.uk/netex"><dataObjects><CompositeFrame id="frame">
<ValidBetween>${values({ FromDate: '2026-03-01T00:00:00', ToDate: '2026-04-30T00:00:00' })}</ValidBetween>
<FrameDefaults><DefaultLocale><TimeZone>Europe/Oslo</TimeZone></DefaultLocale></FrameDefaults>
${objects.join('')}</CompositeFrame></dataObjects></PublicationDelivery>
`

/** `calls` is such as `A-1 07:00, B-1 07:10/07:12, C-1 00:05+1`, with a point that is not public in brackets. */
export function journey(number, calls, ...content) {
  const stops = calls.split(', ').map(call => call.replace(/[()]/g, '').split(/[ /]/))
  const closed = values({ ForAlighting: false, ForBoarding: false })
  const time = (side, text) => {
    const [clock, days] = text.split('+')
    return values({ [`${side}Time`]: `${clock}:00`, ...(days && { [`${side}DayOffset`]: days }) })
  }
  const points = stops.map(
    ([point], at) =>
      `<StopPointInJourneyPattern id="${number}-${at}" order="${at + 1}">${ref('ScheduledStopPoint', `T:${point}`)}` +
      `${calls.includes(`(${point}`) ? closed : ''}</StopPointInJourneyPattern>\n`,
  )
  const times = stops.map(
    ([, ...own], at) =>
      `<TimetabledPassingTime>${ref('StopPointInJourneyPattern', `${number}-${at}`)}` +
      `${own.length > 1 ? time('Arrival', own[0]) : ''}${time('Departure', own.at(-1))}</TimetabledPassingTime>\n`,
  )
  return (
    object('JourneyPattern', `p${number}`, ref('Route', 'route'), values({ pointsInSequence: points.join('') })) +
    object(
      'ServiceJourney',
      `j${number}`,
      values({ PrivateCode: number, passingTimes: times.join('') }),
      ref('JourneyPattern', `p${number}`),
      ...content,
    )
  )
}

export const onDays = (...ids) => values({ dayTypes: ids.map(id => ref('DayType', id)).join('') })
export const dated = (number, date, ...content) =>
  object(
    'DatedServiceJourney',
    number + date,
    ref('ServiceJourney', `j${number}`),
    ref('OperatingDay', date),
    ...content,
  )
export const assigned = (dayType, ...content) => object('DayTypeAssignment', 'a', ref('DayType', dayType), ...content)

const POINTS = { 'A-1': 'Alby', 'A-2': 'Alby', 'B-1': 'Bø', 'C-1': 'Dal', 'D-1': 'Eid' }

export const SHARED = [
  ...Object.entries(POINTS).flatMap(([id, Name]) => [
    object('ScheduledStopPoint', `T:${id}`, values({ Name })),
    object('PassengerStopAssignment', `s${id}`, ref('ScheduledStopPoint', `T:${id}`), ref('Quay', `Q:${id}`)),
  ]),
  object(
    'ServiceLink',
    'link',
    values({ Distance: 12500, LineString: '<posList>60 10 60.05 10.1 60.1 10</posList>' }),
    ref('FromPoint', 'T:A-1'),
    ref('ToPoint', 'T:B-1'),
  ),
  object(
    'DayType',
    'week',
    '<properties><PropertyOfDay><DaysOfWeek>Weekdays</DaysOfWeek></PropertyOfDay></properties>',
  ),
  object('OperatingPeriod', 'march', values({ FromDate: '2026-03-02T00:00:00', ToDate: '2026-03-13T00:00:00' })),
  assigned('week', ref('OperatingPeriod', 'march')),
  assigned('week', values({ Date: '2026-03-05', isAvailable: false })),
  assigned('week', values({ Date: '2026-03-07' })),
  ...['03-03', '03-04', '03-29'].map(date => object('OperatingDay', date, values({ CalendarDate: `2026-${date}` }))),
]

export const LINE = [
  object('Line', 'line', values({ Name: 'Valley line', TransportMode: 'rail', PublicCode: 'R1' })),
  object('Route', 'route', ref('Line', 'line')),
]

export const NETEX = {
  '_shared.xml': delivery(...SHARED),
  'line.xml': delivery(
    ...LINE,
    journey('101', 'A-1 07:00, B-1 07:10/07:12, C-1 07:20', onDays('week')),
    journey('102', 'C-1 23:50, (B-1 23:58/00:02+1), A-2 00:12+1'),
    dated('102', '03-03'),
    dated('102', '03-04', values({ ServiceAlteration: 'cancellation' })),
    journey('103', 'B-1 07:15, D-1 07:30', onDays('week')),
    object(
      'ServiceJourneyInterchange',
      'change',
      values({ Guaranteed: true, MinimumTransferTime: 'PT3M' }),
      ...[ref('FromPoint', 'T:B-1'), ref('ToPoint', 'T:B-1'), ref('FromJourney', 'j101'), ref('ToJourney', 'j103')],
    ),
  ),
}

const link = (id, from, to) => object('TimingLink', id, ref('FromPoint', `T:${from}`), ref('ToPoint', `T:${to}`))
export const runTime = (id, RunTime) => object('JourneyRunTime', 'r', ref('TimingLink', id), values({ RunTime }))
export const part = (id, from, to, ...content) =>
  values({
    parts: object('JourneyPart', id, ref('FromStopPoint', `T:${from}`), ref('ToStopPoint', `T:${to}`), ...content),
  })

/** Alby, Bø and Dal by running times. */
export const timedJourney = (number, start, ...content) =>
  journey(number, 'A-1 00:00, B-1 00:00, C-1 00:00', values({ DepartureTime: `${start}:00` }), ...content).replace(
    /<passingTimes>[^]*<\/passingTimes>/,
    '',
  )

/** Running times, and 302 coupled to 301 as far as Bø on 3 March. */
export const FURTHER = [
  link('ab', 'A-1', 'B-1'),
  link('bc', 'B-1', 'C-1'),
  object(
    'TimeDemandType',
    'usual',
    values({
      runTimes: runTime('ab', 'PT10M') + runTime('bc', 'PT8M'),
      waitTimes: object('JourneyWaitTime', 'w', ref('ScheduledStopPoint', 'T:B-1'), values({ WaitTime: 'PT2M' })),
    }),
  ),
  timedJourney('201', '09:00', onDays('week'), ref('TimeDemandType', 'usual')),
  journey('301', 'A-1 11:00, B-1 11:10/11:14, C-1 11:24', part('front', 'A-1', 'B-1')),
  dated('301', '03-03'),
  journey('302', 'A-1 11:00, B-1 11:10/11:18, D-1 11:30', onDays('week'), part('rear', 'A-1', 'B-1')),
  object(
    'JourneyPartCouple',
    'both',
    ref('MainPart', 'front'),
    values({ journeyParts: ref('JourneyPart', 'rear') + ref('JourneyPart', 'front') }),
  ),
]
