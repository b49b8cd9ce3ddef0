import type { Call, TimeWindow, Train } from './project'

/** The train with each window at its calls changed, on every route. */
export function mapCallWindows<Kind extends Train>(train: Kind, change: (window: TimeWindow) => TimeWindow): Kind {
  if (!train.calls.some(call => call.windows)) return train
  const changed = (calls: Call[]): Call[] =>
    calls.map(call => ({
      ...call,
      windows: call.windows && { arrival: change(call.windows.arrival), departure: change(call.windows.departure) },
    }))
  const otherRoutes = train.otherRoutes.map(route => ({ ...route, calls: changed(route.calls) }))
  return { ...train, calls: changed(train.calls), otherRoutes }
}

export function callWindowsOf({ calls }: Train): TimeWindow[] {
  return calls.flatMap(({ windows }) => (windows ? [windows.arrival, windows.departure] : []))
}
