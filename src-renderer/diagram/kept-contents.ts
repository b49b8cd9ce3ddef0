// What the pictures hold, kept, so that an edit of a request does not work out every train again, and so that a new
// plan can be worked out in short steps before it is shown.
import type { Corridor } from '../../src-main/pictures/content/corridor'
import type { PictureSubject } from '../../src-main/pictures/content/subject'
import { diagramContent, trafficOn, type DiagramContent } from '../../src-main/pictures/diagram/diagram-content'
import { occupancyContent } from '../../src-main/pictures/occupancy/occupancy-content'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { partsThatDiffer } from '../adjust/repairer'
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

/** `ofTrains` is an earlier subject whose trains are drawn alike. */
export const keptDiagram = (subject: PictureSubject, corridor: Corridor, ofTrains = subject): DiagramContent =>
  diagramContent(subject, corridor, keptTraffic(ofTrains, corridor))

/** Until a plan places them, the closures and trains that are asked for bear on none of the master. */
export function drawsMasterAlike(one: ProjectFile, other: ProjectFile): boolean {
  const [own, others] = [one, other].map(({ requests = [] }) =>
    requests.filter(({ type }) => type === 'delay' || type === 'restriction'),
  )
  const hasSameRequests = own.length === others.length && own.every((request, at) => request === others[at])
  return hasSameRequests && partsThatDiffer(one, other).every(part => part === 'requests')
}

export const keptOccupancy = keepingRecent(occupancyContent, (subject, { kind, id }) => [
  ...trainsOf(subject),
  subject.asked,
  kind,
  id,
])
