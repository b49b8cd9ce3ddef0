import { railway, train } from './tiny-railway'

export const late = (id, station, departure) => ({ type: 'delay', id: `late ${id}`, train: id, station, departure })

/** A main-line train is at B at 10:10, and a branch train leaves at 10:15. The change takes three minutes. */
export function junction(connection, fields = {}) {
  return railway('A-B B-C B-D', {
    trains: [train('main', 'A 10:00, B 10:10 10:12, C 10:22'), train('branch', 'B 10:15, D 10:25', { track: '2' })],
    connections: [{ station: 'B', from: 'main', to: 'branch', min: 180, ...connection }],
    ...fields,
  })
}
