// Draws the eventful day, and reads the marks back.
import { corridorAlong } from '../../src-main/pictures/content/corridor'
import { diagramContent } from '../../src-main/pictures/diagram/diagram-content'
import { parseTime } from '../../src-main/railway/calendar/time'
import { eventfulDay } from './cases/eventful-day'

export const hours = (from, to) => ({ from: parseTime(from), to: parseTime(to) })

/** The revision over its master. */
export function eventfulSubject() {
  const { project, revision, master } = eventfulDay()
  return { project, timetable: revision, beneath: master }
}

export const contentOf = (subject, route = 'ABCD') =>
  diagramContent(subject, corridorAlong(subject.project, [...route]))

export const marksOf = (drawing, layer, kind) =>
  drawing.layers.find(({ name }) => name === layer).marks.filter(mark => mark.kind === kind)

export const textsOf = (drawing, layer) => marksOf(drawing, layer, 'text').map(({ text }) => text)
