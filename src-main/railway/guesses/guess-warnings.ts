// The `relies-on-guess` warning: one for each guess that a plan rests on, with every use of it.
import type { Day } from '../calendar/day'
import { daySetOf } from '../calendar/day-set'
import { dayAt, dayOffset } from '../calendar/day-start'
import { writeDates } from '../calendar/days-entry'
import { daysInWords } from '../calendar/days-in-words'
import { formatClock, formatTime } from '../calendar/time'
import { layOut, layOutTimetable } from '../dates/lay-out'
import { isDated, splitRunId, type DatedProject } from '../dates/occurrence'
import { surroundingsOf } from '../dates/surroundings'
import { groupBy } from '../group-by'
import { eventsOf } from '../model/events'
import type { Guess } from '../model/guesses'
import { journeysOf } from '../model/journeys'
import { nameIn } from '../model/names'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import type { Warning } from '../model/warning'
import { guessInWords, useInWords } from '../rules/guesses/guess-words'
import { findReliances, type Reliance } from '../rules/guesses/reliance'

export interface GuessWarning extends Warning, Guess {
  kind: 'relies-on-guess'
  /** The ids of all the trains and closures in `times`. */
  trains: string[]
  /** Each use, in order of time. In a project with a period, `from` and `until` count from each of its `days`. */
  times: { trains: string[]; from: string; until: string; days?: string[] }[]
}

/** A use of a guess, and in a project with a period its days. */
export type GuessUse = Reliance & { days?: Day[] }

const USES_TOLD = 3

export const keyOfGuess = ({ what, place, track }: Guess): string => JSON.stringify([what, place.id, track])

export function isGuessWarning(warning: Warning): warning is GuessWarning {
  return warning.kind === 'relies-on-guess' && 'place' in warning && 'times' in warning && Array.isArray(warning.times)
}

/** Every guess about the railway, whether or not a plan rests on it. */
export function guessesOf({ stations, sections }: Pick<Project, 'stations' | 'sections'>): Guess[] {
  return [...stations.values(), ...sections.values()].flatMap(({ id, guesses, ...rest }): Guess[] => {
    const place = { kind: 'from' in rest ? 'section' : 'station', id } as const
    const what = place.kind === 'section' ? 'track' : 'loop'
    return [
      ...(guesses?.tracks ?? []).map((track): Guess => ({ what, place, track: track.id })),
      ...(guesses?.crossover ? [{ what: 'crossover' as const, place }] : []),
      ...(guesses?.headway ? [{ what: 'headway' as const, place }] : []),
    ]
  })
}

/** The uses of each guess that a plan rests on. */
export function guessesReliedOn(project: Project, timetable: Timetable): GuessUse[][] {
  if (![...project.stations.values(), ...project.sections.values()].some(place => place.guesses)) return []
  const uses = isDated(project) ? datedUses(project, timetable) : usesOf(project, timetable)
  return [...groupBy(uses, ({ guess }) => keyOfGuess(guess)).values()]
}

export function guessWarnings(project: Project, timetable: Timetable): GuessWarning[] {
  return guessesReliedOn(project, timetable).map(uses => ({
    kind: 'relies-on-guess',
    message: `The plan relies on ${guessInWords(project, uses[0].guess)}, which the import guessed: ${usesInWords(project, uses)}.`,
    ...uses[0].guess,
    trains: [...new Set(uses.flatMap(({ trains }) => trains))],
    times: uses.map(({ trains, from, until, days }) => ({
      trains,
      from: formatTime(from),
      until: formatTime(until),
      ...(days && { days: writeDates(daySetOf(days)) }),
    })),
  }))
}

export function usesInWords(project: Project, uses: readonly GuessUse[], most = USES_TOLD): string {
  const told = uses.slice(0, most).map(({ how, trains, from, days }) => {
    const names = trains.map(id => nameIn(project, id))
    return `at ${formatClock(from)}${days ? ` on ${daysInWords(daySetOf(days))},` : ''} ${useInWords(how, names)}`
  })
  return [...told, ...(uses.length > most ? [`and ${uses.length - most} more`] : [])].join('; ')
}

function usesOf(project: Project, timetable: Timetable): Reliance[] {
  const journeys = journeysOf(project, timetable)
  return findReliances(project, journeys, eventsOf(project, timetable, journeys))
}

/** Each use once, by the clock of its own day, with all the days on which it comes. */
function datedUses(project: DatedProject, timetable: Timetable): GuessUse[] {
  const uses = new Map<string, Reliance & { days: Day[] }>()
  for (const excerpt of timetable.dated ? surroundingsOf(project, timetable) : []) {
    const plain = layOut(project, excerpt)
    for (const found of usesOf(plain, layOutTimetable(plain, excerpt, timetable))) {
      const day = Math.min(dayAt(excerpt.origin, found.from, project.timezone), project.period.until)
      const offset = dayOffset(excerpt.origin, day, project.timezone)
      const trains = found.trains.map(id => splitRunId(id)?.id ?? id)
      const use = { ...found, trains, from: found.from - offset, until: found.until - offset }
      const key = JSON.stringify(use)
      if (!uses.get(key)?.days.push(day)) uses.set(key, { ...use, days: [day] })
    }
  }
  return [...uses.values()]
}
