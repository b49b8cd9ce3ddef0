/** A linear expression in the columns of a model. It never changes, and may name a column more than once. */
export class Linear {
  constructor(
    readonly constant = 0,
    readonly columns: readonly number[] = [],
    readonly factors: readonly number[] = [],
  ) {}

  get isConstant(): boolean {
    return this.columns.length === 0
  }

  /** Whether it has this value whatever the columns are. */
  is(value: number): boolean {
    return this.isConstant && this.constant === value
  }

  plus(other: Linear | number, factor = 1): Linear {
    if (factor === 0) return this
    if (typeof other === 'number') return new Linear(this.constant + other * factor, this.columns, this.factors)
    if (other.isConstant) return this.plus(other.constant, factor)
    return new Linear(
      this.constant + other.constant * factor,
      this.columns.concat(other.columns),
      this.factors.concat(other.factors.map(own => own * factor)),
    )
  }

  minus(other: Linear | number): Linear {
    return this.plus(other, -1)
  }

  times(factor: number): Linear {
    return ZERO.plus(this, factor)
  }

  at(values: ArrayLike<number>): number {
    return this.columns.reduce((total, column, index) => total + values[column] * this.factors[index], this.constant)
  }
}

export const ZERO: Linear = new Linear(0)
export const ONE: Linear = new Linear(1)

export function not(condition: Linear): Linear {
  return ONE.minus(condition)
}

export function sum(items: readonly Linear[]): Linear {
  return new Linear(
    items.reduce((total, item) => total + item.constant, 0),
    items.flatMap(item => item.columns),
    items.flatMap(item => item.factors),
  )
}
