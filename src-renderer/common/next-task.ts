/** Lets all that is waiting go first, between two long steps. Unlike a timer, it is not slowed while the window is hidden. */
export function nextTask(): Promise<void> {
  return scheduler.postTask(() => {}, { priority: 'background' })
}
