// From rolling stock and a load to the forces on a whole train. The formulas are those of railtoolkit's schema 2022.05.
import type { HaulsEntry, RollingStockEntry } from '../file/traction-schemas'
import type { Speed, StatedTraction, Traction } from '../model/traction'
import { KMH, type Motion } from './speed-profile'

const GRAVITY = 9.80665
/** The share of its driven weight that a vehicle can pull with. */
const ADHESION = 0.2
/** In km/h, against traction units and coaches. */
const HEAD_WIND = 15

export const DEFAULT_SUPPLEMENT = 5
export const BRAKING = { passenger: 0.375, freight: 0.225 }
export const ROTATING_MASS = { traction: 1.09, hauled: 1.06 }

const TYPICAL_RESISTANCE = { base: 2.5, rolling: 1.5, air: 5 }

/** What a train hauls where its rolling stock does not say, by the tonne. */
const TYPICAL_LOAD = {
  wagons: { kind: 'wagons', load: 1, tare: 0.35, length: 0.35, maxSpeed: 100, resistance: { base: 1.4, air: 3.5 } },
  coaches: { kind: 'coaches', load: 1, tare: 0.9, length: 0.5, resistance: { base: 1.9, rolling: 0.25, air: 3.2 } },
} satisfies Record<string, HaulsEntry>

/** What else the train and its project say. */
export interface Circumstances {
  length?: number
  passenger?: boolean
  supplement?: number
}

export function tractionOf(stock: RollingStockEntry, stated: StatedTraction, train: Circumstances = {}): Traction {
  const { units = 1, supplement = train.supplement ?? DEFAULT_SUPPLEMENT } = stated
  const hauled = hauledBy(stock, stated.load, train.passenger ?? true)
  const { load = 0, tare = load, length = 0 } = hauled ?? {}
  const [empty, driven] = [stock.mass, Math.min(stock.drivenMass ?? stock.mass, stock.mass)].map(mass => mass * units)
  const inertia =
    empty * (stock.rotatingMass ?? ROTATING_MASS.traction) + tare * (hauled?.rotatingMass ?? ROTATING_MASS.hauled)
  const carriesPeople = stock.kind === 'unit' || hauled?.kind === 'coaches'
  return {
    name: `${units > 1 ? `${units} × ` : ''}${stock.name || stock.id}${load ? ` with ${Math.round(load)} t` : ''}`,
    stated,
    length: train.length || stock.length * units + length,
    mass: empty + (stock.payload ?? 0) * units + load,
    rotatingMass: inertia / (empty + tare),
    maxSpeed: Math.min(stock.maxSpeed, hauled?.maxSpeed ?? Infinity, stated.maxSpeed ?? Infinity),
    braking: stock.braking ?? BRAKING[carriesPeople ? 'passenger' : 'freight'],
    effort: effortOf(stock).map(([speed, force]) => [speed, force * units]),
    resistance: resistanceOf(stock, empty, driven, hauled),
    supplement,
  }
}

/** A train's own load takes the place of the rolling stock's, with as many more or fewer wagons as that needs. */
function hauledBy({ hauls }: RollingStockEntry, own: number | undefined, passenger: boolean): HaulsEntry | undefined {
  const load = own ?? hauls?.load
  if (!load) return undefined
  const typical: HaulsEntry = TYPICAL_LOAD[hauls?.kind ?? (passenger ? 'coaches' : 'wagons')]
  const scaled = (field: 'tare' | 'length'): number =>
    load * (hauls?.[field] === undefined ? (typical[field] ?? 0) : hauls[field] / hauls.load)
  const resistance = hauls?.resistance ?? typical.resistance
  return { ...(hauls ?? typical), load, tare: scaled('tare'), length: scaled('length'), resistance }
}

export function effortOf({
  effort,
  power,
  startingEffort,
  mass,
  drivenMass = mass,
  maxSpeed,
}: Pick<
  RollingStockEntry,
  'effort' | 'power' | 'startingEffort' | 'mass' | 'drivenMass' | 'maxSpeed'
>): Traction['effort'] {
  if (effort) return effort.map(({ speed, force }): [Speed, number] => [speed, force]).sort(([a], [b]) => a - b)
  const most = startingEffort ?? ADHESION * GRAVITY * drivenMass
  if (power === undefined) return [[0, most]]
  return Array.from({ length: Math.ceil(maxSpeed / 2) + 1 }, (_, index) => {
    const speed = 2 * index
    return [speed, Math.min(most, power / (speed * KMH))]
  })
}

function resistanceOf(
  stock: RollingStockEntry,
  empty: number,
  driven: number,
  hauled?: HaulsEntry,
): Traction['resistance'] {
  const sum = { a: 0, b: 0, c: 0 }
  /** Adds `constant + linear·v/100 + air·((v + wind)/100)²`, whose terms are tonnes times per mille. */
  const add = (constant: number, linear: number, air: number, wind: number): void => {
    const kilonewtons = GRAVITY / 1000
    sum.a += kilonewtons * (constant + air * (wind / 100) ** 2)
    sum.b += kilonewtons * (linear / 100 + (2 * air * wind) / 100 ** 2)
    sum.c += (kilonewtons * air) / 100 ** 2
  }
  const { base = 0, rolling = 0, air = 0 } = stock.resistance ?? TYPICAL_RESISTANCE
  add(base * driven + rolling * (empty - driven), 0, air * empty, HEAD_WIND)
  if (hauled) {
    const { load, kind, resistance: { base = 0, rolling = 0, air = 0 } = {} } = hauled
    if (kind === 'coaches') add(base * load, rolling * load, air * load, HEAD_WIND)
    else add(base * load, 0, air * load, 0)
  }
  return sum
}

export function motionOf(traction: Traction): Motion {
  const { length, maxSpeed, braking, mass, rotatingMass, effort, resistance } = traction
  return {
    length,
    maxSpeed: maxSpeed * KMH,
    braking,
    acceleration(speed, gradient) {
      const kmh = speed / KMH
      const against = resistance.a + (resistance.b + resistance.c * kmh) * kmh + (gradient / 1000) * GRAVITY * mass
      return (effortAt(effort, kmh) - against) / (mass * rotatingMass)
    },
  }
}

/** Linear between the pairs, and level beyond them. */
export function effortAt(pairs: Traction['effort'], speed: Speed): number {
  let [low, high] = [0, pairs.length - 1]
  if (speed <= pairs[low][0]) return pairs[low][1]
  if (speed >= pairs[high][0]) return pairs[high][1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (pairs[middle][0] <= speed) low = middle
    else high = middle
  }
  const share = (speed - pairs[low][0]) / (pairs[high][0] - pairs[low][0])
  return pairs[low][1] + share * (pairs[high][1] - pairs[low][1])
}
