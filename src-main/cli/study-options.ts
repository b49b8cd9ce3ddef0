// What the commands that study or run a timetable have in common.
import { InvalidArgumentError, Option } from 'commander'
import { readRevisionFile } from '../formats/project/project-files'
import { DISTRIBUTIONS } from '../planning/operations/robustness/draws'
import { acceptedFile } from '../planning/operations/robustness/operating-project'
import type { StudyProgress } from '../planning/operations/robustness/study-pool'
import { MINUTE, type Duration, type Time } from '../railway/calendar/time'
import { operatingDay } from '../railway/dates/operating-day'
import type { ProjectFile } from '../railway/file/project-file'
import { resolveProject } from '../railway/file/resolve/resolve-project'
import { InputError } from '../railway/input-error'
import type { Project } from '../railway/model/project'
import { calendarDate, positiveNumber } from './options'
import { readProjectAndWarn } from './read-project-and-warn'

const MILLISECONDS_BETWEEN_LINES = 1000

export function shareOfTrains(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text)
  if (!(value >= 0 && value <= 1)) throw new InvalidArgumentError('It must be from 0 to 1: write 8 % as 0.08.')
  return value
}

export const minutes = (text: string): Duration => Math.ceil(positiveNumber(text) * MINUTE)

export const distributionOption = (): Option =>
  new Option('--distribution <NAME>', 'weibull: shape 0.8, scale 5 min, cut at 40; uniform: 1 to 15 min')
    .choices(DISTRIBUTIONS)
    .default('weibull')

export const dateOption = (): Option =>
  new Option('--date <DATE>', 'the day to run, in a project with a period; times count from it').argParser(calendarDate)

export interface DayFlags {
  date?: string
  until?: Time
}

export interface ReadProject {
  file: ProjectFile
  /** Of the one day that is run. */
  project: Project
}

/** The project, and where a revision is named, the project that has it as its master. */
export async function readWithRevision(
  projectPath: string,
  revisionPath: string | undefined,
  { date, until }: DayFlags,
): Promise<{ master: ReadProject; revised?: ReadProject }> {
  const whole = await readProjectAndWarn(projectPath)
  const dayOf = (project: Project): Project => operatingDay(project, date, until, '--date')
  const master = { file: whole.file, project: dayOf(whole.project) }
  if (revisionPath === undefined) {
    const { extraTrains, closures } = master.project
    if (extraTrains.length > 0 || closures.some(({ kind }) => kind === 'maintenance'))
      console.error('Extra trains and maintenance requests are left out. Name a revision to include them.')
    return { master }
  }
  const revision = await readRevisionFile(revisionPath)
  try {
    const file = acceptedFile(master.file, revision)
    return { master, revised: { file, project: dayOf(resolveProject(file)) } }
  } catch (error) {
    throw error instanceof InputError ? error.inFile(revisionPath) : error
  }
}

/** Prints to standard error, at most once a second. */
export function studyProgressPrinter(): (progress: StudyProgress) => void {
  let printedAt = performance.now()
  return ({ done, total, stage }) => {
    if (done < total && performance.now() - printedAt < MILLISECONDS_BETWEEN_LINES) return
    printedAt = performance.now()
    console.error(`${stage ? `${stage}: ` : ''}${done} of ${total}`)
  }
}

export const inMinutes = (seconds: number | undefined): string =>
  seconds === undefined ? '' : (seconds / MINUTE).toFixed(1)
