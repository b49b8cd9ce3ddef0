import { setTimeout } from 'node:timers/promises'
import { serveOneTask } from '../../../src-main/engine'

// Neither this timer nor the compiling of WebAssembly, as of HiGHS, gives the event loop anything to wait for.
await serveOneTask(async (task, port) => {
  process.on('beforeExit', () => port.postMessage('the loop ran empty'))
  await setTimeout(20, undefined, { ref: false })
  await WebAssembly.compile(Buffer.from('\0asm\x01\0\0\0'))
  port.postMessage(`did ${task}`)
})
