import { Linear, ZERO } from './linear'

export interface ColumnSpec {
  lower?: number
  upper?: number
  integer?: boolean
  /** Its value in a known solution. */
  start?: number
}

const TOLERANCE = 1e-9

/** A mixed-integer program to minimise, collected row by row. */
export class SparseModel {
  readonly columns = {
    lower: [] as number[],
    upper: [] as number[],
    cost: [] as number[],
    integer: [] as boolean[],
    start: [] as number[],
    block: [] as number[],
  }
  readonly rows = { lower: [] as number[], upper: [] as number[], firstEntry: [0], block: [] as number[] }
  readonly entries = { column: [] as number[], factor: [] as number[] }
  offset = 0
  /** Whether a row without columns is broken, so that there is no solution. */
  isContradictory = false
  /** Labels the rows and columns that are added next, so that they can be kept together. */
  block = 0

  private readonly lastEntry: number[] = []

  get columnCount(): number {
    return this.columns.cost.length
  }

  get rowCount(): number {
    return this.rows.lower.length
  }

  addColumn({ lower = 0, upper = Infinity, integer = false, start = lower }: ColumnSpec = {}): Linear {
    const { columns } = this
    columns.lower.push(lower)
    columns.upper.push(upper)
    columns.cost.push(0)
    columns.integer.push(integer)
    columns.start.push(start)
    columns.block.push(this.block)
    this.lastEntry.push(-1)
    return new Linear(0, [this.columnCount - 1], [1])
  }

  addBinary(start = false): Linear {
    return this.addColumn({ upper: 1, integer: true, start: Number(start) })
  }

  addCost({ constant, columns, factors }: Linear): void {
    this.offset += constant
    columns.forEach((column, index) => (this.columns.cost[column] += factors[index]))
  }

  atLeast(expression: Linear, bound: Linear | number = ZERO): void {
    this.addRow(expression.minus(bound), 0, Infinity)
  }

  atMost(expression: Linear, bound: Linear | number = ZERO): void {
    this.addRow(expression.minus(bound), -Infinity, 0)
  }

  equal(expression: Linear, value: Linear | number): void {
    if (expression !== value) this.addRow(expression.minus(value), 0, 0)
  }

  /** The least that the bounds of its columns allow. */
  least({ constant, columns, factors }: Linear): number {
    const { lower, upper } = this.columns
    return columns.reduce(
      (total, column, index) => total + factors[index] * (factors[index] > 0 ? lower : upper)[column],
      constant,
    )
  }

  most(expression: Linear): number {
    return -this.least(expression.times(-1))
  }

  startOf(expression: Linear): number {
    return expression.at(this.columns.start)
  }

  /** The same, with no column held to whole numbers. */
  relaxed(): SparseModel {
    const columns = { ...this.columns, integer: this.columns.integer.map(() => false) }
    return Object.assign(new SparseModel(), this, { columns })
  }

  /** The linear program that is left when the integer columns are fixed at the values of a solution. */
  withIntegersAt(values: ArrayLike<number>): SparseModel {
    const { integer, lower, upper } = this.columns
    const fixed = (bounds: number[]): number[] =>
      bounds.map((bound, column) => (integer[column] ? Math.round(values[column]) : bound))
    const columns = { ...this.columns, lower: fixed(lower), upper: fixed(upper), integer: integer.map(() => false) }
    return Object.assign(new SparseModel(), this, { columns })
  }

  private addRow({ constant, columns, factors }: Linear, lower: number, upper: number): void {
    const { rows, entries, lastEntry } = this
    if (columns.length === 0) {
      if (constant < lower - TOLERANCE || constant > upper + TOLERANCE) this.isContradictory = true
      return
    }
    const first = entries.column.length
    columns.forEach((column, index) => {
      if (lastEntry[column] >= first) {
        entries.factor[lastEntry[column]] += factors[index]
        return
      }
      lastEntry[column] = entries.column.length
      entries.column.push(column)
      entries.factor.push(factors[index])
    })
    rows.firstEntry.push(entries.column.length)
    rows.lower.push(lower - constant)
    rows.upper.push(upper - constant)
    rows.block.push(this.block)
  }
}
