import { formatTime } from '../../../railway/calendar/time'
import type { ProjectFile, RequestEntry } from '../../../railway/file/project-file'
import { withoutUndefined } from '../../../railway/without-undefined'
import type { Controller } from './controller'

/** The project that the day as it ran answers: the master, the incidents as its requests, and the policy of the day. */
export function asRunFile(file: ProjectFile, { project, knowledge }: Controller): ProjectFile {
  const known = knowledge.projectSoFar(project.trains)
  const callsOf = new Map(project.trains.map(({ id, calls }) => [id, calls]))
  const delays = known.delays.flatMap(({ train, call, departure, run }, index): RequestEntry[] => {
    const calls = callsOf.get(train) ?? []
    const { station } = calls[call]
    // A request can name only a train's first call at a station.
    if (calls.findIndex(each => each.station === station) !== call || departure + run === 0) return []
    return [{ type: 'delay', id: `delay ${index + 1}`, train, station, departure, run }]
  })
  const blockades = [...knowledge.blockades.values()].map(({ id, section, track, from, until }): RequestEntry =>
    withoutUndefined({ type: 'blockade', id, section, track, from: formatTime(from), until: formatTime(until) }),
  )
  return withoutUndefined({
    ...file,
    trains: file.trains.map(train => withoutUndefined({ ...train, locked: undefined })),
    requests: [...(file.requests ?? []).filter(({ type }) => type === 'restriction'), ...delays, ...blockades],
    pins: undefined,
    policy: { transition: known.policy.transition, ...(known.policy.stabling && { stabling: true }) },
    revision: undefined,
  })
}
