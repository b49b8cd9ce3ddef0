// Rolling stock in railtoolkit's schema: vehicles, and trains that are formed of them.
import * as z from 'zod'
import { FaultList, quoted, type JsonPath } from '../../railway/file/fault-list'
import { assertShape } from '../../railway/file/shape'
import { rollingStockSchema, type HaulsEntry, type RollingStockEntry } from '../../railway/file/traction-schemas'
import { InputError } from '../../railway/input-error'
import { effortAt, effortOf, ROTATING_MASS } from '../../railway/running-times/traction'
import { withoutUndefined } from '../../railway/without-undefined'
import { assertKind, labelSchema } from './yaml-file'

const amount = (most: number): z.ZodNumber => z.number().min(0).max(most)

const vehicleSchema = z.looseObject({
  id: labelSchema,
  name: labelSchema.optional(),
  vehicle_type: z.enum(['traction unit', 'multiple unit', 'passenger', 'freight']),
  length: amount(10_000),
  mass: amount(100_000).min(1),
  load_limit: amount(100_000).optional(),
  mass_traction: amount(100_000).min(0.1).optional(),
  speed_limit: amount(1000).min(1).optional(),
  a_braking: z.number().min(-5).max(5).optional(),
  rotation_mass: amount(2).min(1).optional(),
  base_resistance: amount(100).optional(),
  rolling_resistance: amount(100).optional(),
  air_resistance: amount(100).optional(),
  tractive_effort: z
    .array(z.array(amount(1e7)).min(2))
    .max(2000)
    .optional(),
})

const trainSchema = z.looseObject({
  id: labelSchema,
  name: labelSchema.optional(),
  formation: z.array(labelSchema).min(1).max(1000),
})
const fileSchema = z.looseObject({
  trains: z.array(trainSchema).max(1000).optional(),
  vehicles: z.array(vehicleSchema).max(1000),
})

type Vehicle = z.infer<typeof vehicleSchema>

/** For a formation in which no vehicle has a limit. */
const NO_LIMIT = 400

const isPowered = ({ vehicle_type }: Vehicle): boolean => vehicle_type.endsWith('unit')

/** One entry for each train of the file. A file without trains gives one for each vehicle that can pull. */
export function readRollingStock(document: unknown): RollingStockEntry[] {
  assertKind(document, 'vehicles', fileSchema)
  const faults = new FaultList(document)
  const listed = document.vehicles.map(vehicle => ({ ...vehicle, id: String(vehicle.id) }))
  faults.addDuplicates(['vehicles'], listed, 'vehicle')
  const vehicles = new Map(listed.map(vehicle => [vehicle.id, vehicle]))
  listed.forEach(({ mass, mass_traction = 0 }, index) => {
    if (mass_traction > mass) faults.add(['vehicles', index, 'mass_traction'], `is more than its mass, ${mass} t`)
  })
  const trains = document.trains?.length
    ? document.trains.map((train, index) => ({ ...train, path: ['trains', index] }))
    : listed.flatMap((vehicle, index) =>
        isPowered(vehicle) ? [{ ...vehicle, formation: [vehicle.id], path: ['vehicles', index] }] : [],
      )
  if (trains.length === 0)
    throw InputError.at('', 'has no train, and no locomotive or multiple unit: wagons cannot run alone')
  const entries = trains.flatMap(({ id, name, formation, path }) => {
    const formed = vehiclesOf(formation.map(String), vehicles, [...path, 'formation'], faults)
    return formed ? [withoutUndefined({ id: String(id), name: name?.toString(), ...formedOf(formed) })] : []
  })
  faults.throwIfAny()
  // Each vehicle is within bounds, and their sum may not be.
  assertShape(z.object({ rollingStock: z.array(rollingStockSchema) }), { rollingStock: entries })
  return entries
}

function vehiclesOf(
  ids: string[],
  vehicles: Map<string, Vehicle>,
  path: JsonPath,
  faults: FaultList,
): Vehicle[] | undefined {
  const missing = ids.find(id => !vehicles.has(id))
  const formed = ids.flatMap(id => vehicles.get(id) ?? [])
  if (missing !== undefined) faults.add(path, `there is no vehicle ${quoted(missing)} under "vehicles"`)
  else if (!formed.some(isPowered)) faults.add(path, 'has no traction unit or multiple unit to move it')
  else return formed
  return undefined
}

/** Sums of decimals would otherwise show their binary tails in the project. */
const tidy = (value: number): number => Number(value.toPrecision(10))
const sum = <Item>(items: Item[], of: (item: Item) => number): number =>
  tidy(items.reduce((total, item) => total + of(item), 0))

function mean(vehicles: Vehicle[], value: (vehicle: Vehicle) => number, weight: (vehicle: Vehicle) => number): number {
  const total = sum(vehicles, weight)
  return total === 0 ? 0 : tidy(sum(vehicles, vehicle => value(vehicle) * weight(vehicle)) / total)
}

const massOf = ({ mass }: Vehicle): number => mass
const drivenOf = ({ mass, mass_traction = mass }: Vehicle): number => mass_traction
const topSpeed = (vehicles: Vehicle[]): number => Math.min(...vehicles.map(each => each.speed_limit ?? NO_LIMIT))

/** Several powered vehicles pull as one. */
function formedOf(
  formation: Vehicle[],
): Omit<RollingStockEntry, 'id'> & Pick<RollingStockEntry, 'kind' | 'length' | 'mass' | 'maxSpeed'> {
  const powered = formation.filter(isPowered)
  const brakes = formation.flatMap(({ a_braking }) => (a_braking ? Math.abs(a_braking) : []))
  return {
    kind: powered.some(each => each.vehicle_type === 'multiple unit') ? 'unit' : 'locomotive',
    length: sum(powered, each => each.length),
    mass: sum(powered, massOf),
    payload: sum(powered, each => each.load_limit ?? 0) || undefined,
    drivenMass: sum(powered, drivenOf),
    maxSpeed: topSpeed(powered),
    braking: brakes.length > 0 ? Math.min(...brakes) : undefined,
    rotatingMass: mean(powered, each => each.rotation_mass ?? ROTATING_MASS.traction, massOf),
    resistance: {
      base: mean(powered, each => each.base_resistance ?? 0, drivenOf),
      rolling: mean(
        powered,
        each => each.rolling_resistance ?? 0,
        each => each.mass - drivenOf(each),
      ),
      air: mean(powered, each => each.air_resistance ?? 0, massOf),
    },
    hauls: haulsOf(formation.filter(each => !isPowered(each))),
    effort: jointEffort(powered),
  }
}

function jointEffort(powered: Vehicle[]): RollingStockEntry['effort'] {
  const curves = [...new Set(powered)].map(vehicle => {
    const pairs = vehicle.tractive_effort?.map(([speed, newtons]) => ({ speed, force: newtons / 1000 }))
    const curve = effortOf({ effort: pairs?.length ? pairs : undefined, mass: drivenOf(vehicle), maxSpeed: NO_LIMIT })
    return { curve, count: powered.filter(each => each === vehicle).length }
  })
  const speeds = [...new Set(curves.flatMap(({ curve }) => curve.map(([speed]) => speed)))].sort((a, b) => a - b)
  return speeds
    .slice(0, 2001)
    .map(speed => ({ speed, force: sum(curves, ({ curve, count }) => count * effortAt(curve, speed)) }))
}

function haulsOf(hauled: Vehicle[]): HaulsEntry | undefined {
  if (hauled.length === 0) return undefined
  const plainMean = (field: `${'base' | 'rolling' | 'air'}_resistance`): number =>
    mean(
      hauled,
      each => each[field] ?? 0,
      () => 1,
    )
  return {
    kind: hauled.some(each => each.vehicle_type === 'passenger') ? 'coaches' : 'wagons',
    load: sum(hauled, each => each.mass + (each.load_limit ?? 0)),
    tare: sum(hauled, massOf),
    length: sum(hauled, each => each.length),
    maxSpeed: topSpeed(hauled),
    rotatingMass: mean(hauled, each => each.rotation_mass ?? ROTATING_MASS.hauled, massOf),
    resistance: {
      base: plainMean('base_resistance'),
      rolling: plainMean('rolling_resistance'),
      air: plainMean('air_resistance'),
    },
  }
}
