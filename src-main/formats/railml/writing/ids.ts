/** XML's NCName, within the letters that every validator knows. */
const XML_ID = /^[A-Za-z_À-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-я一-龥][\w.À-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-я一-龥-]*$/

/** XML ids may hold few of the characters that ours do, so things are numbered, unless the source gave them an id. */
export class Ids {
  private readonly ids = new Map<string, Map<unknown, string>>()
  private readonly taken = new Set<string>()
  private count = 0

  /** Call it before `of`. An id goes to the first thing that asks for it, and later ones add their `suffix`. */
  keep(kind: string, thing: unknown, id: string | undefined, suffix?: string): void {
    if (id === undefined || !XML_ID.test(id) || this.ofKind(kind).has(thing)) return
    this.ofKind(kind).set(thing, this.free(this.taken.has(id) && suffix ? `${id}_${suffix}` : id))
  }

  of(kind: string, thing: unknown): string {
    const known = this.ofKind(kind)
    const id = known.get(thing) ?? this.free(`${kind}${++this.count}`)
    known.set(thing, id)
    return id
  }

  /** For an element that nothing refers to, or of which there is only one. */
  free(wanted: string): string {
    let id = wanted
    for (let copy = 2; this.taken.has(id); copy++) id = `${wanted}_${copy}`
    this.taken.add(id)
    return id
  }

  private ofKind(kind: string): Map<unknown, string> {
    const known = this.ids.get(kind) ?? new Map<unknown, string>()
    this.ids.set(kind, known)
    return known
  }
}
