import type { Day } from '../../src-main/railway/calendar/day'
import { dayAt } from '../../src-main/railway/calendar/day-start'
import { DAY } from '../../src-main/railway/calendar/time'
import { roomOn, roomOnNetwork, type RoomQuestion } from '../../src-main/railway/capacity/room'
import { isDated } from '../../src-main/railway/dates/occurrence'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { changesOf, type Changes } from '../../src-main/railway/revision/changes'
import { datedChangesOf, type DatedShares } from '../../src-main/railway/revision/dated-changes'
import { checkTimetable, masterConflicts, type Conflict, type Verdict } from '../../src-main/railway/rules/check'
import { projectOnDay } from '../days/on-day'

export interface Subject {
  day?: Day
  timetable: Timetable
  rooms: RoomQuestion[]
}

/** What the window asks about a project, and would be blocked by on a large one. */
export const QUESTIONS = {
  conflicts(project: Project, { day }: Subject) {
    const plain = projectOnDay(project, { day, reach: DAY })
    const isOfDay = ({ time }: Conflict): boolean => day === undefined || dayAt(day, time, project.timezone) === day
    return masterConflicts(plain).filter(isOfDay)
  },
  room: (project: Project, { timetable, rooms = [] }: Partial<Subject>) =>
    rooms.map(question => roomOn(project, timetable, question)),
  networkRoom: (project: Project, { timetable, rooms = [] }: Partial<Subject>) =>
    roomOnNetwork(project, timetable, rooms[0]),

  review(project: Project, { timetable }: Subject): Verdict & { changes: Changes; shares?: DatedShares } {
    const verdict = checkTimetable(project, timetable)
    return {
      ...verdict,
      ...(isDated(project) ? datedChangesOf(project, timetable) : { changes: changesOf(project, timetable) }),
    }
  },
}

export type Question = keyof typeof QUESTIONS
export type Answer<Name extends Question> = ReturnType<(typeof QUESTIONS)[Name]>
export type Reply<Name extends Question> = { answer: Answer<Name> } | { error: string }
