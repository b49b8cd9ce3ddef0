// The runs that a driver and a signaller must be told of: those on the wrong line, and those that works slow.
import type { Time } from '../calendar/time'
import { isOwnRun, knownTrack, type Journey } from '../model/journeys'
import type { Project } from '../model/project'
import type { Addition, Additions } from '../rules/driving/additions'
import { isWrongLine } from '../rules/driving/wrong-line'

export interface SlowRun {
  /** The call that it leaves. */
  call: number
  section: string
  from: string
  to: string
  track?: string
  enters: Time
  leaves: Time
  isWrongLine: boolean
  additions: Addition[]
}

export function slowRunsOf(project: Project, journey: Journey, all: Additions): SlowRun[] {
  const { planned, revised } = journey
  const runs: SlowRun[] = []
  for (let call = 0; call + 1 < revised.length; call++) {
    const { run } = planned[call]
    const { station: from, departure: enters, line, cancelled } = revised[call]
    const { station: to, arrival: leaves } = revised[call + 1]
    const section = run && project.sections.get(run.section)
    if (!section || cancelled || enters === undefined || leaves === undefined) continue
    const track = knownTrack(line, section)
    const own = !journey.extra && isOwnRun(journey, call) ? knownTrack(run.line, section) : undefined
    const isWrong = isWrongLine(section, run.direction, track, own)
    const additions = all.on(journey, call)
    if (isWrong || additions.length > 0)
      runs.push({ call, section: section.id, from, to, track, enters, leaves, isWrongLine: isWrong, additions })
  }
  return runs
}

/** Wrong-line runs that follow each other on one track, as one. */
export function wrongLineStretches(runs: readonly SlowRun[]): SlowRun[][] {
  const stretches: SlowRun[][] = []
  for (const run of runs.filter(each => each.isWrongLine)) {
    const last = stretches.at(-1)?.at(-1)
    if (last?.call === run.call - 1 && last.track === run.track) stretches[stretches.length - 1].push(run)
    else stretches.push([run])
  }
  return stretches
}
