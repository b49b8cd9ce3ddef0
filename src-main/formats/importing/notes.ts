/** Something that an import assumed or left out. */
export interface ImportNote {
  kind: 'assumed' | 'skipped'
  text: string
  /** How many things it concerns, and the first of them. */
  count: number
  examples: string[]
}

const EXAMPLES_KEPT = 12

/** Collects notes, those with the same text as one. */
export class Notes {
  private readonly notes = new Map<string, ImportNote>()

  assumed(text: string, example?: string): void {
    this.add('assumed', text, example)
  }

  skipped(text: string, example?: string): void {
    this.add('skipped', text, example)
  }

  list(): ImportNote[] {
    return [...this.notes.values()]
  }

  private add(kind: ImportNote['kind'], text: string, example?: string): void {
    const note = this.notes.get(text) ?? { kind, text, count: 0, examples: [] }
    this.notes.set(text, note)
    if (example === undefined) return
    if (note.count++ < EXAMPLES_KEPT) note.examples.push(example)
  }
}

export function describeNote({ kind, text, count, examples }: ImportNote): string {
  const more = count > examples.length ? ` and ${count - examples.length} more` : ''
  return `${kind}: ${text}${count > 0 ? ` (${examples.join(', ')}${more})` : ''}`
}
