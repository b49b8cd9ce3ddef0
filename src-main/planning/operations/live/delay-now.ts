// How late the railway is at one time, and how much delay its plan still has ahead.
import { MINUTE, type Time } from '../../../railway/calendar/time'
import { journeysOf } from '../../../railway/model/journeys'
import { TIME_FIELDS, type Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { DelayFigures } from './live-step'

export function delayFigures(project: Project, plan: Timetable, now: Time): DelayFigures {
  const figures: DelayFigures = { lateTrains: 0, currentDelay: 0, predictedDelay: 0 }
  for (const { planned, revised } of journeysOf(project, plan)) {
    let lastLate = 0
    let current: number | undefined
    for (const [index, call] of revised.entries()) {
      for (const field of TIME_FIELDS) {
        const [time, master] = [call[field], planned[index][field]]
        if (time === undefined || master === undefined) continue
        const late = Math.max(0, time - master)
        if (time <= now) lastLate = late
        else {
          // A train that waits grows later by the minute, whatever it last reported.
          current ??= Math.max(lastLate, now - master)
          figures.predictedDelay += late
        }
      }
    }
    figures.currentDelay += current ?? 0
    if ((current ?? 0) > MINUTE) figures.lateTrains++
  }
  return figures
}
