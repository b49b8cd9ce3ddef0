import { emptyPlan, NONE, type Plan } from '../../engine'
import type { RevisedCall, Timetable } from '../../railway/model/revision'
import type { Compiled } from './compile'
import type { StepMeaning } from './step-writer'

/** As much of an earlier timetable as fits a problem. The engine checks each train before it trusts it. */
export function hintOf({ problem, meanings, tracks, closures }: Compiled, timetable: Timetable): Plan {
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
  const choose = (step: number, track: string | undefined, duration: number): void => {
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      const isBetter = hint.option[step] === NONE || duration > options.maxDuration[hint.option[step]]
      if (tracks[option] === track && isBetter) hint.option[step] = option
    }
  }

  for (const [step, { id }] of closures) {
    const closure = placed.get(id)
    if (!closure) continue
    hint.start.set([closure.start, closure.end], step)
    hint.option.set([steps.firstOption[step], steps.firstOption[step + 1]], step)
  }
  for (let train = 0; train < trains.count; train++) {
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
      choose(step, isRun ? call.line : call.track, isRun ? 0 : (call.departure ?? start) - start)
      const successors: Int32Array = steps.successors.subarray(
        steps.firstSuccessor[step],
        steps.firstSuccessor[step + 1],
      )
      step = successors.length === 1 ? successors[0] : successors.find(isOnRoute)
      if (step === undefined || meanings[step]) continue
      hint.start[step] = start
      hint.option[step] = steps.firstOption[step]
    }
  }
  return hint
}
