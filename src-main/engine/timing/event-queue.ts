/** A binary heap of pairs of integers, least key first. It allocates nothing once it has grown. */
export class EventQueue {
  size = 0
  private readonly keys: number[] = []
  private readonly steps: number[] = []
  private readonly arcs: number[] = []

  get key(): number {
    return this.size === 0 ? Infinity : this.keys[0]
  }

  get step(): number {
    return this.steps[0]
  }

  get arc(): number {
    return this.arcs[0]
  }

  push(key: number, step: number, arc: number): void {
    let at = this.size++
    for (let parent = (at - 1) >> 1; at > 0 && this.keys[parent] > key; parent = (at - 1) >> 1) {
      this.copy(parent, at)
      at = parent
    }
    this.keys[at] = key
    this.steps[at] = step
    this.arcs[at] = arc
  }

  pop(): void {
    const last = --this.size
    let at = 0
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.keys[child + 1] < this.keys[child]) child++
      if (this.keys[child] >= this.keys[last]) break
      this.copy(child, at)
      at = child
    }
    this.copy(last, at)
  }

  private copy(from: number, to: number): void {
    this.keys[to] = this.keys[from]
    this.steps[to] = this.steps[from]
    this.arcs[to] = this.arcs[from]
  }
}
