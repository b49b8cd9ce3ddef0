import { railway, train } from './tiny-railway'

/**
 * A master in which the fast train overtakes on the line, and passes B just ahead of the slow one on the same track.
 * If the local keeps it from going on, it has to halt at B, where the slow one must not be kept waiting any longer.
 */
export function overtakingOnTheLine() {
  const trains = [
    train('slow', 'A 10:00, B 10:10'),
    train('fast', 'A 10:02, B 10:09:30, C 10:15', { brakeLoss: 20, startLoss: 20 }),
    train('local', 'B 10:00, C 10:09', { track: '2' }),
  ]
  const file = railway('A-B B-C', { trains })
  file.sections[0].headway = 120
  return file
}
