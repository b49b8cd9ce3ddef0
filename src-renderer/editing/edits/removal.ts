import type { ProjectFile } from '../../../src-main/railway/file/project-file'
import { useNoticeStore } from '../../stores/notices'
import { useProjectStore } from '../../stores/project'
import type { Dropped } from './references'

const MOST_NAMED = 6

/** Makes an edit that removes something, and tells the planner what else had to go with it. */
export function removeAndTell(label: string, remove: (file: ProjectFile) => Dropped): void {
  const dropped: Dropped = []
  const isDone = useProjectStore().edit(label, file => dropped.push(...remove(file)))
  if (!isDone || dropped.length === 0) return
  const more = dropped.length > MOST_NAMED ? `; and ${dropped.length - MOST_NAMED} more` : ''
  const detail = `Also removed: ${dropped.slice(0, MOST_NAMED).join('; ')}${more}. Undo brings everything back.`
  useNoticeStore().warn(label, detail)
}
