// The project as text. A national one is made in several tasks, and its large parts only when they have changed.
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { toRevisionFile } from '../../src-main/railway/file/revision-file'
import type { Revision } from '../../src-main/railway/model/revision'
import { nextTask } from '../common/next-task'

/** Only the latest, since the undo history keeps every version alive. */
function lastOnly<Part>(write: (part: Part) => Promise<string>): (part: Part) => Promise<string> {
  let last: { part: Part; text: Promise<string> } | undefined
  return part => {
    if (!last || last.part !== part) last = { part, text: write(part) }
    return last.text
  }
}

async function stringified(value: unknown): Promise<string> {
  await nextTask()
  return JSON.stringify(value)
}

const trainsJson = lastOnly<ProjectFile['trains']>(stringified)
const revisionJson = lastOnly<Revision>(revision => stringified(toRevisionFile(revision)))

export async function projectJson(file: ProjectFile, revision: Revision | undefined, stale: boolean): Promise<string> {
  const parts = new Map([['trains', await trainsJson(file.trains)]])
  await nextTask()
  if (revision) {
    const text = await revisionJson(revision)
    parts.set('revision', stale ? `${text.slice(0, -1)},"stale":true}` : text)
    await nextTask()
  }
  const members = Object.entries({ ...file, revision })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}:${parts.get(key) ?? JSON.stringify(value)}`)
  return `{${members.join(',')}}`
}
