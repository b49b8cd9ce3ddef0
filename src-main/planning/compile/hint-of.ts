import { emptyPlan, NONE, type Plan, type Problem } from '../../engine'
import type { Time } from '../../railway/calendar/time'
import type { RevisedCall, Timetable } from '../../railway/model/revision'
import type { Compiled } from './compile'
import type { Zone } from './driving/zones'
import type { StepMeaning } from './step-writer'

/** As much of an earlier timetable as fits a problem. The engine checks each train before it trusts it. */
export function hintOf({ problem, meanings, tracks, zones, closures }: Compiled, timetable: Timetable): Plan {
  const { trains, steps, options } = problem
  const hint = emptyPlan(problem)
  const revised = new Map(timetable.trains.map(({ id, calls }) => [id, calls]))
  const placed = new Map(timetable.closures.map(closure => [closure.id, closure]))
  const callOf = ({ train, calls, index }: StepMeaning): RevisedCall | undefined => {
    const known = revised.get(train.id)
    // The first and the last call lie on every route.
    if (index === calls.length - 1) return known?.at(-1)
    return known?.[index]?.station === calls[index].station ? known[index] : undefined
  }
  const isOnRoute = (step: number): boolean => {
    const meaning = meanings[step]
    const known = meaning && revised.get(meaning.train.id)
    return meaning?.calls.every(({ station }, index) => station === known?.[index]?.station) ?? false
  }
  const meets = ({ closure, earliest, duration }: Zone, enters: Time, leaves: Time): boolean => {
    const start = closure ? placed.get(closure.id)?.start : earliest
    return start !== undefined && enters < start + duration && leaves > start
  }
  /** The options on a step's track that suit its times, or else all on that track. */
  const optionsFor = (step: number, track: string | undefined, begin: Time, end: Time): number[] => {
    const onTrack: number[] = []
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++)
      if (tracks[option] === track) onTrack.push(option)
    if (onTrack.length <= 1) return onTrack
    const suited = onTrack.filter(option => {
      if (meanings[step]?.kind === 'station')
        return end - begin >= options.minDuration[option] && end - begin <= options.maxDuration[option]
      const { missed = [], met } = zones.get(option) ?? {}
      return !missed.some(zone => meets(zone, begin, end)) && (!met || meets(met, begin, end))
    })
    return suited.length > 0 ? suited : onTrack
  }

  for (const [step, { id }] of closures) {
    const closure = placed.get(id)
    if (!closure) continue
    hint.start.set([closure.start, closure.end], step)
    hint.option.set([steps.firstOption[step], steps.firstOption[step + 1]], step)
  }
  for (let train = 0; train < trains.count; train++) {
    const candidates: number[][] = []
    let step: number | undefined = trains.firstStep[train]
    for (
      let meaning = meanings[step];
      meaning && step !== undefined;
      meaning = step === undefined ? undefined : meanings[step]
    ) {
      const call = callOf(meaning)
      const isRun = meaning.kind === 'section'
      const start = isRun || step === trains.firstStep[train] ? call?.departure : call?.arrival
      if (!call || start === undefined) break
      hint.start[step] = start
      const end = isRun ? revised.get(meaning.train.id)?.[meaning.index + 1]?.arrival : call.departure
      candidates.push(optionsFor(step, isRun ? call.line : call.track, start, end ?? start))
      const link: number = steps.firstSuccessor[step]
      const lastLink: number = steps.firstSuccessor[step + 1] - 1
      step = link === lastLink ? steps.successors[link] : steps.successors.subarray(link, lastLink + 1).find(isOnRoute)
      if (step === undefined || meanings[step]) continue
      hint.start[step] = start
      hint.option[step] = steps.firstOption[step]
    }
    chooseInLane(problem, candidates, hint)
  }
  return hint
}

/** Takes one of each step's candidates, so that the lanes fit where they can. */
function chooseInLane({ steps, options }: Problem, candidates: number[][], hint: Plan): void {
  const fits = (option: number, next: number): boolean =>
    !steps.keepsLane[options.step[next]] || options.lane[next] === options.exitLane[option]
  for (let index = candidates.length - 2; index >= 0; index--) {
    if (candidates[index].length <= 1) continue
    const leadingOn = candidates[index].filter(option => candidates[index + 1].some(next => fits(option, next)))
    if (leadingOn.length > 0) candidates[index] = leadingOn
  }
  let previous = NONE
  for (const own of candidates) {
    previous = own.find(option => previous === NONE || fits(previous, option)) ?? own.at(0) ?? NONE
    if (previous !== NONE) hint.option[options.step[previous]] = previous
  }
}
