import { guessesReliedOn, usesInWords } from '../../railway/guesses/guess-warnings'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { guessInWords } from '../../railway/rules/guesses/guess-words'
import type { Markup } from '../io/markup'
import { listing } from './parts'

const USES_LISTED = 8

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1)

/** Worked out afresh, so that a guess that was confirmed after the solve is not listed. */
export function guessListing(project: Project, timetable: Timetable): Markup | undefined {
  return listing(
    'Not confirmed: check that these are there',
    ['Guessed on import', 'The plan needs it'],
    guessesReliedOn(project, timetable).map(uses =>
      [guessInWords(project, uses[0].guess), usesInWords(project, uses, USES_LISTED)].map(capitalised),
    ),
  )
}
