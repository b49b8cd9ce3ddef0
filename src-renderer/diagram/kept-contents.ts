// What the pictures hold, kept, so that an edit of a request does not work out every train again, and so that a new
// plan can be worked out in short steps before it is shown.
import type { Corridor } from '../../src-main/pictures/content/corridor'
import type { PictureSubject } from '../../src-main/pictures/content/subject'
import { diagramContent, trafficOn, type DiagramContent } from '../../src-main/pictures/diagram/diagram-content'
import { occupancyContent } from '../../src-main/pictures/occupancy/occupancy-content'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { keepingRecent } from '../common/keeping-recent'

const trainsOf = ({ project, timetable, beneath, projectBeneath, categories }: PictureSubject): unknown[] => [
  project,
  timetable,
  beneath,
  projectBeneath,
  categories,
]

const keptTraffic = keepingRecent(trafficOn, (subject, corridor) => [...trainsOf(subject), corridor])

export const keptMaster = keepingRecent(sharedMaster)

export const keptDiagram = (subject: PictureSubject, corridor: Corridor): DiagramContent =>
  diagramContent(subject, corridor, keptTraffic(subject, corridor))

export const keptOccupancy = keepingRecent(occupancyContent, (subject, { kind, id }) => [
  ...trainsOf(subject),
  subject.asked,
  kind,
  id,
])
