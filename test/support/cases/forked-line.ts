const tracks = (...ids) => ids.map(id => ({ id }))
const DOUBLE = () => [
  { id: '1', normal: 'forward' },
  { id: '2', normal: 'backward' },
]
const call = (station, time, track, line) => ({ station, arrival: time, departure: time, track, line })

function train(id, calls) {
  delete calls[0].arrival
  delete calls.at(-1).departure
  return { id, calls }
}

/** A double line A–B–C–D with a single branch C–E. The second track of B–C is a guess, and D–C is listed from D. */
export const forkedLine = () => ({
  format: 'railslot',
  version: 1,
  name: 'Forked line',
  stations: [
    { id: 'A', name: 'Ashby', tracks: tracks('1', '2') },
    { id: 'B', name: 'Burton', tracks: tracks('1', '2', '3') },
    { id: 'C', name: 'Colby', tracks: tracks('1', '2') },
    { id: 'D', name: 'Dale', tracks: tracks('1', '2') },
    { id: 'E', name: 'Elm', tracks: tracks('1') },
  ],
  sections: [
    { id: 'AB', from: 'A', to: 'B', km: 10, tracks: DOUBLE() },
    { id: 'BC', from: 'B', to: 'C', km: 10, tracks: DOUBLE(), inferred: ['tracks'] },
    { id: 'DC', from: 'D', to: 'C', km: 10, tracks: DOUBLE() },
    { id: 'CE', from: 'C', to: 'E', km: 10, tracks: tracks('1') },
  ],
  trains: [
    train('1', [
      call('A', '07:00', '1', '1'),
      call('B', '07:10', '3', '1'),
      call('C', '07:20', '1', '2'),
      call('D', '07:30', '1'),
    ]),
    train('2', [
      call('D', '08:00', '2', '1'),
      call('C', '08:10', '2', '2'),
      call('B', '08:20', '2', '2'),
      call('A', '08:30', '2'),
    ]),
  ],
})
