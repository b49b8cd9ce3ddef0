/** Lets the window draw and answer between two long steps. Unlike a timer, it is not slowed while the window is hidden. */
export function nextTask(): Promise<void> {
  return new Promise(resolve => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(undefined)
  })
}
