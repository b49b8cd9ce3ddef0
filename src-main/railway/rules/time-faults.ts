// Holds one train's times against `times.ts` and `allowed-times.ts`.
import { formatClock, formatDuration } from '../calendar/time'
import { arrivesAt, departsFrom, type Journey } from '../model/journeys'
import type { Delay, Project } from '../model/project'
import { AllowedTimes } from './allowed-times'
import type { Addition, Additions } from './driving/additions'
import type { Fault, Place, Rule } from './fault'
import { journeyFault } from './journey-fault'
import { dwellAt, longestRun } from './times'

const VERBS = { arrival: 'arrives', departure: 'departs' }

/** `delays` are the requests that name this train. */
export function timeFaults(
  project: Project,
  journey: Journey,
  delays: readonly Delay[],
  additions: Additions,
): Fault[] {
  const faults: Fault[] = []
  const { planned, revised } = journey
  const allowed = new AllowedTimes(project, journey, delays)
  const report = (rule: Rule, kind: Place['kind'], index: number, what: string): void =>
    void faults.push(journeyFault(project, journey, rule, kind, index, what))

  const checkTime = (index: number, field: keyof typeof VERBS): void => {
    const time = revised[index][field]
    if (time === undefined) return
    for (const { rule, why } of allowed.brokenBy(index, field, time))
      report(rule, 'station', index, `${VERBS[field]} at ${formatClock(time)}, ${why(time)}`)
  }
  const checkRun = (index: number): void => {
    const { departure } = revised[index]
    const { arrival } = revised[index + 1]
    if (departure === undefined || arrival === undefined) return
    const taken = arrival - departure
    const { least, usual } = additions.limits(journey, delays, index)
    const most = longestRun(project, usual)
    if (taken < least)
      report(
        'minimum-time',
        'section',
        index,
        `takes ${formatDuration(taken)}, but needs ${formatDuration(least)}${inWords(additions.on(journey, index))}`,
      )
    if (taken > most)
      report(
        'pathing',
        'section',
        index,
        `takes ${formatDuration(taken)}, but may take ${formatDuration(most)} at most`,
      )
  }

  for (let index = 0; index < revised.length; index++) {
    const dwell = dwellAt(journey, index)
    const { minDwell } = planned[index]
    if (dwell !== undefined && dwell < minDwell)
      report('minimum-time', 'station', index, `stands ${formatDuration(dwell)}, but needs ${formatDuration(minDwell)}`)
    if (arrivesAt(revised, index)) checkTime(index, 'arrival')
    if (!departsFrom(revised, index)) continue
    checkTime(index, 'departure')
    checkRun(index)
  }
  return faults
}

function inWords(additions: Addition[]): string {
  const parts = additions.map(({ kind, id, seconds }) => {
    const cause = {
      restriction: `restriction ${id}`,
      closure: `running beside closure ${id}`,
      'wrong-line': 'the wrong line',
      crossover: 'the crossover',
    }[kind]
    return `${formatDuration(seconds)} for ${cause}`
  })
  return parts.length === 0 ? '' : `, with ${parts.join(' and ')}`
}
