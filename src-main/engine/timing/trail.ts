// The trail of a backtracking search: the old value of everything that it has changed, and what the changes cost.
// Invariant: undoing to a mark restores every array, and the cost, to what they were at the mark.
/** A point in the trail to go back to. */
export type TrailMark = number

export class Trail {
  /** Counts the steps visited, as a measure of work that does not depend on the clock. */
  visits = 0
  /** While a branch is probed: the items whose cost it draws on, and how much on each. */
  readonly items: number[] = []
  readonly amounts: number[] = []
  isProbing = false
  cost = 0
  /** Only ever grows: how far steps have been pushed at no cost, which uses up slack that may be needed later. */
  strain = 0

  private readonly arrays: Float64Array[] = []
  private indices = new Int32Array(1024)
  private values = new Float64Array(1024)
  private length = 0
  private readonly savedCost = new Float64Array(1)

  set(array: Float64Array, index: number, value: number): void {
    if (this.length === this.indices.length) this.grow()
    this.arrays[this.length] = array
    this.indices[this.length] = index
    this.values[this.length++] = array[index]
    array[index] = value
  }

  charge(item: number, amount: number): void {
    this.cost += amount
    if (!this.isProbing) return
    this.items.push(item)
    this.amounts.push(amount)
  }

  mark(): TrailMark {
    this.savedCost[0] = this.cost
    this.set(this.savedCost, 0, 0)
    return this.length - 1
  }

  undo(mark: TrailMark): void {
    const { arrays, indices, values } = this
    for (let entry = this.length - 1; entry > mark; entry--) arrays[entry][indices[entry]] = values[entry]
    this.keep(mark)
  }

  /** Makes the changes since a mark permanent and free: no earlier mark undoes them. */
  keep(mark: TrailMark): void {
    this.cost = this.values[mark]
    this.length = mark
  }

  private grow(): void {
    const { indices, values } = this
    this.indices = new Int32Array(indices.length * 2)
    this.indices.set(indices)
    this.values = new Float64Array(values.length * 2)
    this.values.set(values)
  }
}
