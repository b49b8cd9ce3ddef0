// A platform that an import guessed is good enough to plan with, but nobody may be sent to it.
import type { Call, Project } from '../../railway/model/project'
import type { PublishedCall } from './published'

export type PublicTrack = (call: Pick<PublishedCall, 'station' | 'track' | 'planned'>) => string | undefined

export const isGuessed = (call: Call | undefined, field: string): boolean => call?.inferred?.includes(field) ?? false

export function publicTracks(project: Project): PublicTrack {
  const named = new Set<string>()
  const doubtful = new Set<string>()
  for (const { calls, source } of project.trains) {
    // An accepted extra train or diversion states tracks that no file has named. Not every format keeps its rows.
    const isImported = !project.source || (source !== undefined && calls.every(call => call.source === undefined))
    for (const call of calls) {
      if (isGuessed(call, 'track')) doubtful.add(call.station)
      else if (isImported || call.source !== undefined) named.add(`${call.station}\0${call.track}`)
    }
  }
  return ({ station, track, planned }) => {
    if (isGuessed(planned, 'track')) return undefined
    const isSure =
      !doubtful.has(station) && !project.stations.get(station)?.guesses?.tracks.some(({ id }) => id === track)
    return isSure || named.has(`${station}\0${track}`) ? track : undefined
  }
}
