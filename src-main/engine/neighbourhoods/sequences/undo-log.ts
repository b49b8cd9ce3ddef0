/** The old values of times and of links. Unlike the tree's trail, it lets a hot loop write times into it directly. */
export class UndoLog {
  /** How many entries there are of each kind. */
  times = 0
  links = 0
  steps = new Int32Array(0)
  oldTimes = new Float64Array(0)
  private readonly arrays: Int32Array[] = []
  private readonly indices: number[] = []
  private readonly oldLinks: number[] = []

  constructor(private readonly time: Float64Array) {}

  /** Makes room for so many more times. */
  reserve(count: number): void {
    if (this.times + count <= this.steps.length) return
    const { steps, oldTimes } = this
    this.steps = new Int32Array(2 * (this.times + count))
    this.steps.set(steps)
    this.oldTimes = new Float64Array(this.steps.length)
    this.oldTimes.set(oldTimes)
  }

  setTime(step: number, time: number): void {
    this.reserve(1)
    this.steps[this.times] = step
    this.oldTimes[this.times++] = this.time[step]
    this.time[step] = time
  }

  setLink(array: Int32Array, index: number, value: number): void {
    this.arrays[this.links] = array
    this.indices[this.links] = index
    this.oldLinks[this.links++] = array[index]
    array[index] = value
  }

  /** Goes back to when there were so many entries. */
  undo(times: number, links: number): void {
    const { time, steps, oldTimes, arrays, indices, oldLinks } = this
    for (let entry = this.times - 1; entry >= times; entry--) time[steps[entry]] = oldTimes[entry]
    for (let entry = this.links - 1; entry >= links; entry--) arrays[entry][indices[entry]] = oldLinks[entry]
    this.times = times
    this.links = links
  }

  /** Makes all changes permanent. */
  clear(): void {
    this.times = this.links = 0
  }
}
