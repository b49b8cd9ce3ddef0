// Handing a national timetable to the main process in one piece would hold up the window, at every solve and every
// draft. So its trains go ahead in slices, each in a task of its own, and a slice goes again only when it has changed.
import type { JsonText } from '../src-main/desktop/api'
import type { ProjectFile, TrainEntry } from '../src-main/railway/file/project-file'
import { toRevisionFile } from '../src-main/railway/file/revision-file'
import type { Revision } from '../src-main/railway/model/revision'

const TRAINS_A_SLICE = 400

/** A list as the main process holds it. Its items are never changed in place. */
class HeldList {
  /** Stands for the items in a text that is being written. No user's text can be taken for it. */
  readonly mark = crypto.randomUUID()
  private readonly slices: unknown[][] = []

  /** Gives the parts that stand for the items. Those with the same `identity` are written alike. */
  async send<Item>(items: Item[], identity: (item: Item) => unknown, write: (slice: Item[]) => unknown[]) {
    const parts: Exclude<JsonText, string> = []
    for (let index = 0; index * TRAINS_A_SLICE < items.length; index++) {
      const slice = items.slice(index * TRAINS_A_SLICE, (index + 1) * TRAINS_A_SLICE)
      const [held, now, before] = [`${this.mark} ${index}`, slice.map(identity), this.slices.at(index)]
      if (before?.length !== now.length || now.some((item, at) => item !== before[at])) {
        const sent = await window.railslot.holdText(held, JSON.stringify(write(slice)).slice(1, -1))
        if (!sent.ok) throw new Error(sent.failure.message)
        this.slices[index] = now
      }
      parts.push(index > 0 ? ',' : '', { held })
    }
    return parts
  }
}

const [master, revised] = [new HeldList(), new HeldList()]
let queue: Promise<unknown> = Promise.resolve()

/**
 * Makes a call with the text of `wrap(file)`, where the file also has `revision`, if one is given. Calls are made in
 * turn, so that none names a slice that a later one has replaced. It settles when the call is made, not answered.
 */
export function sendJson<Answer>(
  { file, revision, stale }: { file: ProjectFile; revision?: Revision; stale?: boolean },
  call: (json: JsonText) => Promise<Answer>,
  wrap: (file: object) => object = each => each,
): Promise<{ answer: Promise<Answer> }> {
  const sent = queue.then(async () => {
    const written = revision && { ...toRevisionFile({ ...revision, trains: [] }), trains: [revised.mark] }
    const marked = {
      ...file,
      trains: [master.mark],
      ...(written && { revision: { ...written, ...(stale && { stale }) } }),
    }
    const same = <Value>(value: Value): Value => value
    const lists = new Map([[master.mark as string, await master.send<TrainEntry>(file.trains, same, same)]])
    if (revision) {
      const write = (trains: Revision['trains']): unknown[] => toRevisionFile({ ...revision, trains }).trains
      lists.set(revised.mark, await revised.send(revision.trains, train => (train.days ? train : train.calls), write))
    }
    const parts = JSON.stringify(wrap(marked)).split(new RegExp(`"(${master.mark}|${revised.mark})"`))
    return { answer: call(parts.flatMap(part => lists.get(part) ?? part)) }
  })
  queue = sent.catch(() => {})
  return sent
}
