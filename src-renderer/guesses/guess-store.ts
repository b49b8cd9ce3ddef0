import { defineStore } from 'pinia'
import { computed } from 'vue'
import { dayOfDate, readDates } from '../../src-main/railway/calendar/days-entry'
import { MINUTE, parseTime } from '../../src-main/railway/calendar/time'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { groupBy } from '../../src-main/railway/group-by'
import { isGuessWarning, keyOfGuess, type GuessWarning } from '../../src-main/railway/guesses/guess-warnings'
import { confirmGuess, denyGuess } from '../../src-main/railway/guesses/settle-guess'
import type { Guess } from '../../src-main/railway/model/guesses'
import { guessInWords } from '../../src-main/railway/rules/guesses/guess-words'
import { useLayoutStore } from '../stores/layout'
import { replacedBy, useProjectStore } from '../stores/project'
import { useSolveStore } from '../stores/solve'
import { useViewStore, type Highlight } from '../stores/view'

/** Uses of a guess that lie closer than this get one mark. */
const ONE_SPELL = 30 * MINUTE

function spellsOf({ times }: GuessWarning): Omit<Highlight, 'place'>[] {
  return [...groupBy(times, ({ days }) => days?.join()).values()].flatMap(uses => {
    const spells: Omit<Highlight, 'place'>[] = []
    const spans = uses.map(({ from, until }) => ({ from: parseTime(from), until: parseTime(until) }))
    for (const span of spans.sort((a, b) => a.from - b.from)) {
      const last = spells.at(-1)
      if (last && span.from <= last.until + ONE_SPELL) last.until = Math.max(last.until, span.until)
      else spells.push({ ...span, days: uses[0].days && readDates(uses[0].days) })
    }
    return spells
  })
}

/** The guesses that the plan rests on, and the planner's answers to any guess. */
export const useGuessStore = defineStore('guesses', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const view = useViewStore()

  const reliedOn = computed(() => (solve.stale ? [] : (solve.revision?.warnings?.filter(isGuessWarning) ?? [])))
  const inWords = (guess: Guess): string => guessInWords(projectStore.project, guess)

  const marks = computed(() =>
    reliedOn.value.flatMap(guess =>
      spellsOf(guess).map(spell => ({ ...spell, place: guess.place, label: inWords(guess), guess })),
    ),
  )

  function show({ place, times: [{ from, days }] }: GuessWarning): void {
    useLayoutStore().show('diagram')
    view.reveal({ place, time: parseTime(from), day: days && dayOfDate(days[0]) })
  }

  /** The railway is as the plan took it to be, so the plan holds. */
  function confirm(guess: Guess): void {
    const revision = solve.stale || solve.running ? undefined : solve.revision
    const settled = (): ProjectFile => confirmGuess(projectStore.file, guess)
    if (!projectStore.edit(`Confirm ${inWords(guess)}`, draft => replacedBy(settled())(draft)) || !revision) return
    const warnings = revision.warnings?.filter(
      other => !isGuessWarning(other) || keyOfGuess(other) !== keyOfGuess(guess),
    )
    solve.adopt({ ...revision, warnings: warnings?.length ? warnings : undefined })
  }

  /** A plan was for another railway, so it is solved again. */
  function deny(guess: Guess): void {
    const hadPlan = solve.revision !== undefined || solve.running
    const settled = (): ProjectFile => denyGuess(projectStore.file, guess)
    if (!projectStore.edit(`Remove ${inWords(guess)}`, draft => replacedBy(settled())(draft)) || !hadPlan) return
    solve.adopt(undefined)
    void solve.solve()
  }

  return { reliedOn, marks, inWords, show, confirm, deny }
})
