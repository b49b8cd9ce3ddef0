// What a study could not do as it should. Each makes its figures less sure, so each is counted and said.
import { mergeWarnings, type Warning } from '../../../railway/model/warning'

const SHORTCOMINGS = {
  ring:
    'the held orders left trains waiting for each other, so an order was given up. ' +
    'The uncontrolled timetable there may break a rule.',
  fallback:
    'first come, first served could not get every train through, so its figures there are those of held orders. ' +
    'The saving leaves those runs out.',
  noPlan: 'the search found no plan within its limit, so the controlled delay there is that of the plan it began with.',
  missedDelay: 'a drawn delay did not happen, since its train no longer leaves that station.',
}

export type Shortcoming = keyof typeof SHORTCOMINGS

/** What one run has to say beside its figures. */
export interface RunRemarks {
  shortcomings: Shortcoming[]
  warnings?: Warning[]
}

/** `what` names the runs: `runs on the master`. */
export function warningsOfRuns(runs: readonly RunRemarks[], what: string): Warning[] | undefined {
  const counted = Object.entries(SHORTCOMINGS).flatMap(([name, text]): Warning[] => {
    const { length } = runs.filter(({ shortcomings }) => shortcomings.some(each => each === name))
    return length > 0 ? [{ kind: 'study', message: `In ${length} of ${runs.length} ${what}, ${text}` }] : []
  })
  return mergeWarnings(
    runs.flatMap(run => run.warnings ?? []),
    counted,
  )
}

/** For a study whose workers have all failed. */
export function failedStudy(warnings: readonly Warning[] = []): Error {
  return new Error(['The study has no result.', ...warnings.map(({ message }) => message)].join(' '))
}
