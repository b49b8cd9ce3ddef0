import type { ModelData } from 'highs'
import type { SparseModel } from './sparse-model'

/** Sorts the rows, or the columns: given the block of each, it lists them in their new order. */
export type Ordering = (blocks: readonly number[]) => number[]

export const asBuilt: Ordering = blocks => [...blocks.keys()]
export const byBlock: Ordering = blocks => asBuilt(blocks).sort((a, b) => blocks[a] - blocks[b])

/** A model as HiGHS takes it, with its rows and columns in some order. */
export class Arrangement {
  readonly data: ModelData
  private readonly columnAt: number[]
  private readonly placeOf: Int32Array

  constructor({ columns, rows, entries, offset }: SparseModel, ordering: Ordering = asBuilt) {
    this.columnAt = ordering(columns.block)
    this.placeOf = new Int32Array(this.columnAt.length)
    this.columnAt.forEach((column, place) => (this.placeOf[column] = place))

    const rowAt = ordering(rows.block)
    const starts = new Int32Array(rowAt.length + 1)
    const indices = new Int32Array(entries.column.length)
    const values = new Float64Array(entries.column.length)
    let size = 0
    rowAt.forEach((row, place) => {
      for (let entry = rows.firstEntry[row]; entry < rows.firstEntry[row + 1]; entry++) {
        if (entries.factor[entry] === 0) continue
        indices[size] = this.placeOf[entries.column[entry]]
        values[size++] = entries.factor[entry]
      }
      starts[place + 1] = size
    })

    const shape = { numCols: this.columnAt.length, numRows: rowAt.length }
    this.data = {
      ...shape,
      offset,
      colCost: this.toHighs(columns.cost),
      colLower: this.toHighs(columns.lower),
      colUpper: this.toHighs(columns.upper),
      integrality: Int32Array.from(this.columnAt, column => Number(columns.integer[column])),
      rowLower: Float64Array.from(rowAt, row => rows.lower[row]),
      rowUpper: Float64Array.from(rowAt, row => rows.upper[row]),
      matrix: { ...shape, format: 'csr', starts, indices: indices.subarray(0, size), values: values.subarray(0, size) },
    }
  }

  toHighs(values: readonly number[]): Float64Array {
    return Float64Array.from(this.columnAt, column => values[column])
  }

  fromHighs(values: Float64Array): Float64Array {
    return Float64Array.from(this.placeOf, place => values[place])
  }
}
