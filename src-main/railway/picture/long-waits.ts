import type { Project } from '../project'
import { MINUTE, type Duration } from '../time'
import type { DrawnTrain } from './drawn-trains'

/** More than this is no longer slow running: the train stands between two stations. */
export const LONG_WAIT: Duration = 3 * MINUTE

/** By how much the run that starts at a call is longer than it needs to be, and than the master has it. */
export function waitOnLine(project: Project, { train, revised: calls, planned }: DrawnTrain, index: number): Duration {
  const [from, to] = [planned.at(index), planned.at(index + 1)]
  const [departure, arrival] = [calls[index].departure, calls.at(index + 1)?.arrival]
  if (!from?.run || !to || departure === undefined || arrival === undefined) return 0
  const masterRun = from.departure === undefined || to.arrival === undefined ? 0 : to.arrival - from.departure
  if (arrival - departure <= masterRun) return 0

  const halts = (at: number): boolean =>
    !planned[at]?.stop &&
    planned[at]?.arrival === planned[at]?.departure &&
    (calls[at].departure ?? -Infinity) > (calls[at].arrival ?? Infinity)
  const losses = (halts(index) ? train.startLoss : 0) + (halts(index + 1) ? train.brakeLoss : 0)
  const delayed = project.delays
    .filter(delay => delay.train === train.id && train.calls[delay.call]?.station === from.station)
    .reduce((sum, delay) => sum + delay.run, 0)
  return Math.max(0, arrival - departure - losses - Math.max(from.run.minimum + delayed, masterRun))
}
