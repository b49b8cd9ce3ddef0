// Draws the eventful day, and reads the marks back.
import { corridorAlong } from '../../src-main/railway/picture/corridor'
import { diagramContent } from '../../src-main/railway/picture/diagram-content'
import { parseTime } from '../../src-main/railway/time'
import { eventfulDay } from './eventful-day'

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
