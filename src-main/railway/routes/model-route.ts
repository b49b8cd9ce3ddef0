// The way that another train takes, as a route for one that runs like it.

/** Whether a route leaves a station by the section that it came on. */
export function reverses(route: readonly string[]): boolean {
  return route.some((station, index) => station === route[index + 2])
}

/** The shortest stretch of the model's stations that takes in the waypoints in order. A ring is followed on round. */
export function stretchThrough(model: readonly string[], waypoints: readonly string[]): string[] | undefined {
  const stations = model[0] === model.at(-1) ? [...model, ...model.slice(1)] : model
  let best: string[] | undefined
  stations.forEach((station, first) => {
    if (station !== waypoints[0]) return
    let last = first
    for (const waypoint of waypoints.slice(1)) if (last >= 0) last = stations.indexOf(waypoint, last + 1)
    if (last > first && last - first + 1 < (best?.length ?? Infinity)) best = stations.slice(first, last + 1)
  })
  return best
}
