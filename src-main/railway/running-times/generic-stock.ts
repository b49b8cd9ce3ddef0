// Rolling stock that every project has. The figures are round ones for each class, and are those of no real vehicle.
import type { RollingStockEntry } from '../file/traction-schemas'

const UNIT = { kind: 'unit', rotatingMass: 1.08, resistance: { base: 2, rolling: 1.4, air: 3 } } as const

export const GENERIC_STOCK: readonly RollingStockEntry[] = [
  {
    id: 'electric-locomotive',
    name: 'Electric locomotive',
    kind: 'locomotive',
    length: 19,
    mass: 86,
    maxSpeed: 160,
    power: 5500,
    startingEffort: 280,
  },
  {
    id: 'heavy-electric-locomotive',
    name: 'Heavy electric locomotive',
    kind: 'locomotive',
    length: 23,
    mass: 126,
    maxSpeed: 120,
    power: 7000,
    startingEffort: 420,
  },
  {
    id: 'diesel-locomotive',
    name: 'Diesel locomotive',
    kind: 'locomotive',
    length: 21,
    mass: 125,
    maxSpeed: 120,
    power: 2000,
    startingEffort: 380,
  },
  {
    id: 'light-diesel-locomotive',
    name: 'Light diesel locomotive',
    kind: 'locomotive',
    length: 15,
    mass: 80,
    maxSpeed: 100,
    power: 900,
    startingEffort: 220,
  },
  {
    ...UNIT,
    id: 'diesel-unit',
    name: 'Diesel unit, 2 cars',
    length: 45,
    mass: 80,
    payload: 12,
    drivenMass: 45,
    maxSpeed: 120,
    power: 550,
    startingEffort: 80,
    braking: 0.5,
  },
  {
    ...UNIT,
    id: 'electric-unit',
    name: 'Electric unit, 4 cars',
    length: 75,
    mass: 140,
    payload: 25,
    drivenMass: 75,
    maxSpeed: 160,
    power: 2200,
    startingEffort: 170,
    braking: 0.6,
  },
  {
    ...UNIT,
    id: 'high-speed-unit',
    name: 'High-speed unit, 8 cars',
    length: 200,
    mass: 420,
    payload: 40,
    drivenMass: 210,
    maxSpeed: 300,
    power: 8000,
    startingEffort: 290,
    braking: 0.5,
    resistance: { base: 0.8, rolling: 0.8, air: 1.4 },
  },
]

/** A project's own rolling stock, then the generic types whose ids it has not taken. */
export function availableStock(own: readonly RollingStockEntry[] = []): RollingStockEntry[] {
  return [...own, ...GENERIC_STOCK.filter(generic => !own.some(({ id }) => id === generic.id))]
}
