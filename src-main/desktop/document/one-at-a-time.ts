/** Gives a function that starts each step once those before it have ended, however they ended. */
export function oneAtATime(): <Value>(step: () => Promise<Value>) => Promise<Value> {
  let queue: Promise<unknown> = Promise.resolve()
  return step => {
    const done = queue.then(step)
    queue = done.catch(() => {})
    return done
  }
}
