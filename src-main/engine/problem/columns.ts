/** A growing list of numbers, which stays off the JavaScript heap. */
export class GrowingColumn {
  private values = new Float64Array(64)
  length = 0

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(this.length * 2)
      grown.set(this.values)
      this.values = grown
    }
    this.values[this.length++] = value
  }

  floats(): Float64Array {
    return this.values.slice(0, this.length)
  }

  integers(): Int32Array {
    return new Int32Array(this.values.subarray(0, this.length))
  }

  bytes(): Uint8Array {
    return new Uint8Array(this.values.subarray(0, this.length))
  }

  /** The offsets of a packed list, with the end of its last row. */
  offsets(total: number): Int32Array {
    const offsets = new Int32Array(this.length + 1).fill(total)
    offsets.set(this.values.subarray(0, this.length))
    return offsets
  }
}

export function columns<Name extends string>(...names: Name[]): Record<Name, GrowingColumn> {
  return Object.fromEntries(names.map(name => [name, new GrowingColumn()])) as Record<Name, GrowingColumn>
}

/** Groups items by row, keeping their order: the offsets of the rows, and the item at each position. */
export function pack(rows: Int32Array, rowCount: number): { first: Int32Array; items: Int32Array } {
  const first = new Int32Array(rowCount + 1)
  for (const row of rows) first[row + 1]++
  for (let row = 0; row < rowCount; row++) first[row + 1] += first[row]
  const free = first.slice()
  const items = new Int32Array(rows.length)
  rows.forEach((row, item) => (items[free[row]++] = item))
  return { first, items }
}
