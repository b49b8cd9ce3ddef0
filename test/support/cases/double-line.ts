import { formatClock } from '../../../src-main/railway/calendar/time'
import { railway } from './tiny-railway'

/** Double track, run on track 1 forward and on track 2 backward, at a headway of two minutes. */
export function doubleLine(sections, fields = {}, sectionFields = {}) {
  const file = railway(sections, fields)
  const tracks = () => [
    { id: '1', normal: 'forward' },
    { id: '2', normal: 'backward' },
  ]
  for (const section of file.sections) Object.assign(section, { tracks: tracks(), headway: 120 }, sectionFields)
  return file
}

export const stationIn = (file, id) => file.stations.find(station => station.id === id)

export const restriction = (id, section, from, until, fields) => ({
  type: 'restriction',
  id,
  section,
  from,
  until,
  ...fields,
})

/** `'A 10:00, B 10:10 10:12, C 10:20'`, as `train` takes it. */
export function timesOf({ trains }, id) {
  const calls = trains
    .find(train => train.id === id)
    .calls.map(({ station, arrival, departure }) => {
      const times = [...new Set([arrival, departure])].filter(time => time !== undefined)
      return [station, ...times.map(time => formatClock(time))].join(' ')
    })
  return calls.join(', ')
}
