/** Changes in the order in which they were made, so that a simulation can go back to an earlier state. */
export class UndoLog {
  private readonly undos: (() => void)[] = []

  /** The present state, for `backTo`. */
  get mark(): number {
    return this.undos.length
  }

  add(undo: () => void): void {
    this.undos.push(undo)
  }

  set(values: Float64Array | Int32Array | Uint8Array, index: number, value: number): void {
    const before = values[index]
    values[index] = value
    this.add(() => (values[index] = before))
  }

  backTo(mark: number): void {
    while (this.undos.length > mark) this.undos.pop()?.()
  }
}
