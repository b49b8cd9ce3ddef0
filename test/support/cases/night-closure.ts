// The last train of the day meets a closure that lasts all night, with no train the other way to turn onto.
import { blockedLine } from './blocked-line'
import { maintenance, train } from './tiny-railway'

export const CUTTING = { cancellations: true, stabling: true, buses: true, maxDelay: 1800 }

export const lastTrain = (fields?) =>
  train('last', 'A 23:00, B 23:10 23:11, C 23:21 23:22, D 23:32 23:33, E 23:43 23:44, F 23:54', fields)

/** D–E is shut from 23:30 until 04:30. */
export const nightClosure = (fields = {}) =>
  blockedLine({
    sections: 'A-B B-C C-D D-E E-F',
    trains: [lastTrain()],
    requests: [maintenance('W', 'D-E', 5 * 3600, '23:30')],
    ...fields,
  })
