// A train keeps to its line through a station whose crossover is not there, or is a guess that the plan avoids.
import type { Policy, Station } from '../../../railway/model/project'
import type { RunEvent, StandEvent, TrainEvents } from '../driving/train-events'
import { isAgainstNormal } from '../driving/wrong-line-options'

export function barsCrossing({ crossovers, guesses }: Station, policy: Policy): boolean {
  return crossovers === false || (policy.guesses === 'avoid' && guesses?.crossover === true)
}

/** The line in is carried through the station's options to those of the run out. */
export function keepToLine(events: TrainEvents, { event, runsIn, runsOut }: StandEvent): void {
  const [runIn, runOut] = [runsIn.at(0), runsOut.at(0)]
  if (!runIn || !runOut || runIn.itinerary.train !== runOut.itinerary.train || runOut.index !== runIn.index + 1) return
  if (runIn.section.tracks.length < 2 || runOut.section.tracks.length < 2) return
  events.carry(
    [runIn.event],
    [event],
    ({ track }) => track,
    (option, lineIn) => [{ ...option, lineIn }],
  )
  events.carry(
    [event],
    [runOut.event],
    ({ lineIn = '' }) => lineIn,
    (option, lineIn) =>
      (lineIn === runIn.own && option.track === runOut.own) || leadsOn(runIn, lineIn, runOut, option.track)
        ? [option]
        : [],
  )
}

/** A run's tracks in the order in which those of two sections join: first those of its direction, then the others. */
function sidesOf({ section, run }: RunEvent): { right: string[]; wrong: string[] } {
  const ids = section.tracks.map(({ id }) => id)
  const wrong = ids.filter(id => isAgainstNormal(section, id, run.direction))
  return { right: ids.filter(id => !wrong.includes(id)), wrong }
}

function leadsOn(runIn: RunEvent, lineIn: string, runOut: RunEvent, lineOut: string): boolean {
  if (runIn.section === runOut.section) return lineIn === lineOut
  const [before, after] = [runIn, runOut].map(sidesOf)
  if (before.right.length === after.right.length && before.wrong.length === after.wrong.length)
    return [...before.right, ...before.wrong].indexOf(lineIn) === [...after.right, ...after.wrong].indexOf(lineOut)
  if (before.wrong.length === 0 || after.wrong.length === 0) return true
  return before.wrong.includes(lineIn) === after.wrong.includes(lineOut)
}
