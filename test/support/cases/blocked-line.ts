// A line A–B–C–D with a train each way, and B–C shut, for tests of cancelling, turning and shunting.
import { railway, tracks, train } from './tiny-railway'

export const blockade = (section, from, until, fields = {}) => ({
  type: 'blockade',
  id: `shut ${section}`,
  section,
  from,
  until,
  ...fields,
})

export const down = (fields?) => train('down', 'A 10:00, B 10:10 10:11, C 10:21 10:22, D 10:32', fields)
export const up = (fields?) => train('up', 'D 10:00, C 10:10 10:11, B 10:21 10:22, A 10:32', { line: '2', ...fields })

/** Double track. `stations` adds fields to stations, by id. A train's `line` moves it to that track throughout. */
export function blockedLine({ stations = {}, trains = [down(), up()], sections = 'A-B B-C C-D', ...fields } = {}) {
  const file = railway(sections, { requests: [blockade('B-C', '10:05', '18:00')], ...fields })
  return {
    ...file,
    stations: file.stations.map(station => ({ ...station, ...stations[station.id] })),
    sections: file.sections.map(section => ({ ...section, tracks: tracks(2) })),
    trains: trains.map(({ line, ...entry }) => ({
      ...entry,
      calls: entry.calls.map(call => (line ? { ...call, track: line, line: call.line && line } : call)),
    })),
  }
}
