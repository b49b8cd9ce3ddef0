/** Something that an import assumed, left out, or found to differ between two of its sources. */
export interface ImportNote {
  kind: 'assumed' | 'skipped' | 'differs'
  text: string
  /** How many things it concerns, and the first of them. */
  count: number
  examples: string[]
}

/** Each difference is for the planner to settle, so far more of those are named. */
const EXAMPLES_KEPT = { assumed: 12, skipped: 12, differs: 200 }

/** Collects notes, those with the same text as one. */
export class Notes {
  private readonly notes = new Map<string, ImportNote>()

  assumed(text: string, example?: string): void {
    this.add('assumed', text, example)
  }

  skipped(text: string, example?: string): void {
    this.add('skipped', text, example)
  }

  differs(text: string, example?: string): void {
    this.add('differs', text, example)
  }

  list(): ImportNote[] {
    return [...this.notes.values()]
  }

  private add(kind: ImportNote['kind'], text: string, example?: string): void {
    const note = this.notes.get(text) ?? { kind, text, count: 0, examples: [] }
    this.notes.set(text, note)
    if (example === undefined) return
    if (note.count++ < EXAMPLES_KEPT[kind]) note.examples.push(example)
  }
}

export function describeNote({ kind, text, count, examples }: ImportNote): string {
  const more = count > examples.length ? ` and ${count - examples.length} more` : ''
  return `${kind}: ${text}${count > 0 ? ` (${examples.join(', ')}${more})` : ''}`
}
