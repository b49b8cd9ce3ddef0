import type { Trouble } from './api'

/** Failures that no call of the window awaits. Each is told once, however often it recurs, and taken back when it ends. */
export class Troubles {
  private readonly standing = new Map<string, string>()
  private tell: (trouble: Trouble) => void = () => {}

  /** Starts with those that stand, since a new page has heard of none. */
  tellTo(listener: (trouble: Trouble) => void): void {
    this.tell = listener
    this.standing.forEach((detail, title) => listener({ title, detail }))
  }

  raise(title: string, detail: string): void {
    if (this.standing.has(title)) return
    this.standing.set(title, detail)
    this.tell({ title, detail })
  }

  end(title: string): void {
    if (this.standing.delete(title)) this.tell({ title })
  }
}
