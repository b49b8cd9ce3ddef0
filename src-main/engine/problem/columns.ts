type Column = Float64Array | Int32Array | Uint8Array

const FIRST_ROWS = 64

export const floats = (): Float64Array => new Float64Array(FIRST_ROWS)
export const integers = (): Int32Array => new Int32Array(FIRST_ROWS)
export const bytes = (): Uint8Array => new Uint8Array(FIRST_ROWS)

/** Columns of numbers that grow together, and stay off the JavaScript heap. */
export class Table<Columns extends Record<string, Column>> {
  count = 0
  private room = FIRST_ROWS

  constructor(public columns: Columns) {}

  /** Adds a row of zeros, and gives its index. It may replace `columns`. */
  addRow(): number {
    if (this.count === this.room) this.columns = this.resized((this.room *= 2))
    return this.count++
  }

  /** A copy of the columns, as long as the table. */
  trimmed(): Columns {
    return this.resized(this.count)
  }

  private resized(length: number): Columns {
    const copies = Object.entries(this.columns).map(([name, column]) => {
      const copy = new (column.constructor as new (length: number) => Column)(length)
      copy.set(column.subarray(0, this.count))
      return [name, copy]
    })
    return Object.fromEntries(copies) as Columns
  }
}

export function joined(first: Int32Array, second: ArrayLike<number>): Int32Array {
  const both = new Int32Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}

/** Groups items by row, keeping their order: the offsets of the rows, and the item at each position. */
export function pack(rows: Int32Array, rowCount: number): { first: Int32Array; items: Int32Array } {
  const first = new Int32Array(rowCount + 1)
  for (let item = 0; item < rows.length; item++) first[rows[item] + 1]++
  for (let row = 0; row < rowCount; row++) first[row + 1] += first[row]
  const free = first.slice()
  const items = new Int32Array(rows.length)
  for (let item = 0; item < rows.length; item++) items[free[rows[item]]++] = item
  return { first, items }
}
