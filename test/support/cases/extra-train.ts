import { railway, train } from './tiny-railway'

/** A request for a train that takes ten minutes from each of `'A B C'` to the next, on track 1. */
export function extraTrain(id, stations, windows) {
  const calls = stations.split(' ').map((station, index, all) => ({
    station,
    stop: index === 0 || index === all.length - 1,
    ...(index < all.length - 1 && { minRun: 600 }),
  }))
  return { type: 'train', id, calls, ...windows }
}

/** X wishes to leave at 10:00, but train 1 holds the single track until 10:05:30, so it leaves at 10:06. */
export const wishProject = (fields = {}) =>
  railway('A-B', {
    trains: [train('1', 'B 09:55, A 10:05:30')],
    requests: [extraTrain('X', 'A B', { departure: { earliest: '10:00', wish: '10:00' } })],
    policy: { existing: 'fixed' },
    ...fields,
  })
