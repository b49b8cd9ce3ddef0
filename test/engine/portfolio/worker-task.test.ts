import { once } from 'node:events'
import { expect, it } from 'vitest'
import startWorker from './idle-worker?nodeWorker'

it('does its task and exits, and never lets its event loop run empty, where Node can hang', async () => {
  const worker = startWorker()
  const heard = []
  worker.on('message', message => heard.push(message))
  worker.postMessage('the task')
  expect(await once(worker, 'exit')).toEqual([0])
  expect(heard).toEqual(['did the task'])
})
