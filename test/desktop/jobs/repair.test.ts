import { setImmediate } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { job } from '../../../src-main/desktop/jobs/repair'
import { railway, train } from '../../support/cases/tiny-railway'

const project = railway('A-B', { trains: [train('1', 'A 10:00, B 10:10'), train('2', 'A 10:15, B 10:25')] })
const leaving = (departure, isForeseen = false) => ({
  edited: { pins: [{ train: '1', station: 'A', departure }] },
  timeLimit: 30,
  isForeseen,
})

/** Gives what is reported for the last order. `interrupting` comes while the job is at work on those before it. */
async function answerTo(orders, interrupting) {
  const controller = new AbortController()
  const reports = []
  let hear
  let arriving
  const ended = job.run(
    { project },
    {
      signal: controller.signal,
      onMessage: listener => (hear = listener),
      listen() {
        if (arriving) hear(arriving)
        arriving = undefined
      },
      report({ revision: { seconds, ...revision } }) {
        reports.push(revision)
        controller.abort()
      },
    },
  )
  arriving = interrupting
  for (const order of orders) {
    hear(order)
    await setImmediate()
  }
  await ended
  expect(reports).toHaveLength(1)
  return reports[0]
}

it('answers an edit alike, whatever was foreseen while the planner was moving the train', async () => {
  const made = leaving('10:07')
  const plain = await answerTo([made])
  expect(plain.trains.map(({ id }) => id)).toEqual(['1', '2'])
  expect(await answerTo([leaving('10:07', true), made])).toEqual(plain)
  expect(await answerTo([leaving('10:02', true), made])).toEqual(plain)
  expect(await answerTo([leaving('10:02', true)], made)).toEqual(plain)
  expect(await answerTo([leaving('10:07', true)], made)).toEqual(plain)
  const refused = { ...leaving('10:02', true), edited: { pins: [{ train: 'none', station: 'A', track: '1' }] } }
  expect(await answerTo([refused, made])).toEqual(plain)
})
