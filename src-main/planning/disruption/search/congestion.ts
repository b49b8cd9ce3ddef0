// What the plans so far have shown about the cost of other trains being in the way. It guides, and bounds nothing.
import { cutPoints } from '../../../railway/model/legs'
import { TIME_FIELDS, type Cost } from '../../../railway/model/project'
import type { RevisedCall, Timetable } from '../../../railway/model/revision'
import { chainsOf, readyTimes, startOf, type Surcharges } from '../decisions/chains'
import { endKey, handoverKey, type Decision, type Handover, type Stretch } from '../decisions/decision'
import type { Scope } from '../decisions/scope'

/** A turn that stands this many seconds is charged one cancellation, each time that its decision has no plan. */
const SUSPECT_STAND = 1200

export class Congestion {
  /** For each start of a part: what it has lost beyond free running, up to each later stop. */
  private readonly losses = new Map<string, Map<number, Cost>>()
  private readonly blame = new Map<string, Cost>()

  /** `view` has the closures where the plan has them. */
  learn(view: Scope, decision: Decision, plan: Timetable): void {
    const revised = new Map(plan.trains.map(({ id, calls }) => [id, calls]))
    for (const chain of chainsOf(view, decision, view.trains) ?? []) {
      const ready = readyTimes(view, chain)
      for (const [index, part] of chain.entries()) {
        const train = view.train(part.train)
        const calls = revised.get(part.train)
        if (calls?.length !== train.calls.length) continue
        const known = this.losses.get(endKey(startOf(part))) ?? new Map<number, Cost>()
        this.losses.set(endKey(startOf(part)), known)
        for (const last of cutPoints(train.calls).filter(call => call > part.first && call <= part.last)) {
          const span = { ...part, last }
          const loss = Math.max(0, deviation(view, span, calls) - view.running.run(train, span, ready[index]).cost)
          known.set(last, ((known.get(last) ?? loss) + loss) / 2)
        }
      }
    }
  }

  /** For a decision without a plan. Its turns that hold a platform longest are the likeliest cause. */
  suspect(scope: Scope, handovers: Handover[]): void {
    for (const handover of handovers) {
      const { from, to, way } = handover
      if (!from || way === 'yard') continue
      const stand = to
        ? Math.max(scope.turnTime(from, to), (scope.call(to).departure ?? 0) - (scope.call(from).arrival ?? 0))
        : SUSPECT_STAND
      const charge = (stand / SUSPECT_STAND) * scope.project.weights.cancel
      this.blame.set(handoverKey(handover), (this.blame.get(handoverKey(handover)) ?? 0) + charge)
    }
  }

  /** What has not been seen yet is taken to be free, so that it gets its try. */
  surcharges(factor = 1): Surcharges {
    return {
      ofPart: part => {
        let loss = 0
        for (const [last, lost] of this.losses.get(endKey(startOf(part))) ?? [])
          if (last <= part.last) loss = Math.max(loss, lost)
        return factor * loss
      },
      ofHandover: handover => (this.blame.size > 0 ? factor * (this.blame.get(handoverKey(handover)) ?? 0) : 0),
    }
  }
}

function deviation(scope: Scope, { train: id, first, last }: Stretch, revised: RevisedCall[]): Cost {
  const { calls, weight } = scope.train(id)
  let seconds = 0
  for (let call = first; call <= last; call++) {
    for (const field of TIME_FIELDS) {
      if (call === (field === 'arrival' ? first : last)) continue
      seconds += Math.abs((revised[call][field] ?? 0) - (calls[call][field] ?? 0))
    }
  }
  return seconds * weight * scope.project.weights.deviation
}
