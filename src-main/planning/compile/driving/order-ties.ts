import type { Pin } from '../../../railway/model/pins'
import type { StepMeaning, StepWriter } from '../step-writer'

/** A train that is to go first enters its section before the other does, on whichever routes the two take. */
export function tieOrders(pins: readonly Pin[], writer: StepWriter): void {
  const runsOf = (id: string): (StepMeaning & { step: number })[] =>
    writer.meanings.flatMap((meaning, step) =>
      meaning?.kind === 'section' && meaning.train.id === id ? [{ ...meaning, step }] : [],
    )
  for (const { train, station, before } of pins) {
    if (before === undefined) continue
    const others = runsOf(before)
    for (const own of runsOf(train)) {
      if (own.calls.findIndex(call => call.station === station) !== own.index) continue
      const section = own.calls[own.index].run?.section
      for (const { calls, index, step } of others) {
        if (calls.findIndex(({ run }) => run?.section === section) === index)
          writer.builder.tie({ first: own.step, second: step, gap: 1 })
      }
    }
  }
}
