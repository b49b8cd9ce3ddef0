import { claimId } from '../claim-id'

const XML_ID = /^[A-Za-z_][\w.-]*$/

/** XML ids may hold few of the characters that ours do, so things are numbered, unless the source gave them an id. */
export class Ids {
  private readonly ids = new Map<string, Map<unknown, string>>()
  private readonly taken = new Set(['infrastructure', 'timetable', 'period'])
  private count = 0

  /** Call it before `of`. An id goes to the first thing that asks for it. */
  keep(kind: string, thing: unknown, id: string | undefined): void {
    if (id !== undefined && XML_ID.test(id) && !this.taken.has(id))
      this.ofKind(kind).set(thing, claimId(id, this.taken))
  }

  of(kind: string, thing: unknown): string {
    const known = this.ofKind(kind)
    let id = known.get(thing)
    while (id === undefined || (!known.has(thing) && this.taken.has(id))) id = `${kind}${++this.count}`
    known.set(thing, id)
    return id
  }

  private ofKind(kind: string): Map<unknown, string> {
    const known = this.ids.get(kind) ?? new Map<unknown, string>()
    this.ids.set(kind, known)
    return known
  }
}
