import { amount, type Notation } from '../common/forms/typed-values'

/** The unit may be typed after the number. */
function withUnit(unit: RegExp, plain: Notation<number>): Notation<number> {
  return { ...plain, read: text => plain.read(text.replace(unit, '')) }
}

const weight = withUnit(/t$/i, amount({ most: 100_000 }))

export const SPEED = withUnit(/km\/h$/i, amount({ least: 1, most: 600 }))
export const GRADIENT = withUnit(/‰$/, amount({ least: -200, most: 200 }))
export const PER_CENT = withUnit(/%$/, amount({ most: 100 }))
export const UNITS = amount({ least: 1, most: 20, whole: true })
/** "1,200" could be little over one tonne, or twelve hundred. */
export const TONNES: Notation<number> = {
  ...weight,
  read: text => (/^\d[.,]\d{3}\b/.test(text) ? undefined : weight.read(text)),
}
