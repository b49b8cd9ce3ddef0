// A platform that an import guessed is good enough to plan with, but nobody may be sent to it.
import type { Call, Project } from '../../railway/model/project'
import type { PublishedCall } from './published'

export type PublicTrack = (call: Pick<PublishedCall, 'station' | 'track' | 'planned'>) => string | undefined

export const isGuessed = (call: Call | undefined, field: string): boolean => call?.inferred?.includes(field) ?? false

export function publicTracks(project: Project): PublicTrack {
  const named = new Set<string>()
  const doubtful = new Set<string>()
  // An accepted extra train states tracks that no file has named.
  const states = (call: Call): boolean => !isGuessed(call, 'track') && (!project.source || call.source !== undefined)
  for (const { calls } of project.trains) {
    for (const call of calls) {
      if (isGuessed(call, 'track')) doubtful.add(call.station)
      else if (states(call)) named.add(`${call.station}\0${call.track}`)
    }
  }
  return ({ station, track, planned }) => {
    if (isGuessed(planned, 'track')) return undefined
    const isSure =
      !doubtful.has(station) && !project.stations.get(station)?.guesses?.tracks.some(({ id }) => id === track)
    return isSure || named.has(`${station}\0${track}`) ? track : undefined
  }
}
