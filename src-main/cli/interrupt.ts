import { EXIT } from './exit-status'

/** npm passes on a Ctrl-C that the terminal has already sent, so one press may arrive twice. */
const ECHO_MILLISECONDS = 500

/** Aborts on the first Ctrl-C or SIGTERM, so that the command can write what it has. A second one ends it at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController()
  let firstAt = 0
  const interrupt = (): void => {
    if (!controller.signal.aborted) {
      firstAt = performance.now()
      console.error('Stopping, and keeping the best so far. Press Ctrl-C again to quit at once.')
      controller.abort()
    } else if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(EXIT.interrupted)
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt)
  return controller.signal
}
