// Trains with rolling stock: their least times and the losses of each halt are calculated.
import { median } from '../../../median'
import type { Call, Run, Train } from '../../../model/project'
import type { HaltLosses, StatedTraction, Traction } from '../../../model/traction'
import { placeName, sectionLength, type Network } from '../../../routes/routes'
import { calculateRun, lineOf, measured, type CalculatedRun, type Stall } from '../../../running-times/calculated-run'
import { availableStock } from '../../../running-times/generic-stock'
import { hasSpeed } from '../../../running-times/line'
import type { RunTimes } from '../../../running-times/run-times'
import { tractionOf } from '../../../running-times/traction'
import { quoted, type FaultList, type JsonPath } from '../../fault-list'
import type { ProjectFile, TrainEntry, TrainRequestEntry } from '../../project-file'
import { patternId } from '../repeats'

interface Context {
  file: ProjectFile
  network: Network
  runTimes: RunTimes
  faults: FaultList
}

type Entry = TrainEntry | TrainRequestEntry

/** Reports rolling stock and line profiles that do not hold together. */
export function checkRunningData(file: ProjectFile, network: Network, faults: FaultList): void {
  faults.addDuplicates(['rollingStock'], file.rollingStock ?? [], 'type of rolling stock')
  file.rollingStock?.forEach(({ mass, drivenMass = 0, hauls }, index) => {
    if (drivenMass > mass) faults.add(['rollingStock', index, 'drivenMass'], `is more than its mass, ${mass} t`)
    if (hauls?.tare && hauls.tare > hauls.load)
      faults.add(['rollingStock', index, 'hauls', 'tare'], `is more than the whole load, ${hauls.load} t`)
  })
  file.sections.forEach((entry, index) => {
    if (!entry.speeds && !entry.gradients) return
    const section = network.sections.get(entry.id)
    const length = (section && sectionLength(network, section)) ?? Infinity
    for (const field of ['speeds', 'gradients'] as const) {
      entry[field]?.forEach(({ km }, at, changes) => {
        const path = ['sections', index, field, at, 'km']
        if (at > 0 && km <= changes[at - 1].km)
          faults.add(path, `must be beyond the change before it, at ${changes[at - 1].km}`)
        else if (km > length + 0.001)
          faults.add(path, `is beyond the section's ${length} km; it counts from ${entry.from}`)
      })
    }
  })
}

/** Undefined for a train without rolling stock, and where that is reported as unknown. */
export function resolveTraction({ file, faults }: Context, entry: Entry, path: JsonPath): Traction | undefined {
  const { traction: id, units, load, maxSpeed, length } = entry
  if (id === undefined) {
    for (const field of ['units', 'load'] as const)
      if (entry[field] !== undefined)
        faults.add([...path, field], 'needs "traction": the locomotive or unit that moves it')
    return undefined
  }
  const available = availableStock(file.rollingStock)
  const stock = available.find(each => each.id === id)
  if (!stock) {
    const known = available.slice(0, 12).map(each => each.id)
    faults.add([...path, 'traction'], `there is no rolling stock ${quoted(id)}; there is ${known.join(', ')}`)
    return undefined
  }
  const speed = entry.type === 'train' && typeof entry.speed === 'number' ? entry.speed : undefined
  const stated: StatedTraction = {
    traction: id,
    units,
    load,
    maxSpeed: maxSpeed && speed ? Math.min(maxSpeed, speed) : (maxSpeed ?? speed),
    supplement: entry.supplement,
  }
  return tractionOf(stock, stated, { length, passenger: entry.passenger, supplement: file.policy?.supplement })
}

/** Whether an extra train that does not say carries passengers: a locomotive hauls wagons, unless it has coaches. */
export function carriesPassengers(file: ProjectFile, traction: string | undefined): boolean {
  const stock = availableStock(file.rollingStock).find(({ id }) => id === traction)
  return !stock || stock.kind === 'unit' || stock.hauls?.kind === 'coaches'
}

/** Why the times of a route cannot be calculated, and the train's field that is most to blame. */
export interface Uncalculable {
  field: 'traction' | 'load'
  cause: string
}

/** Results by train and line. The trains of one service share theirs. */
type Known = Map<string, CalculatedRun | Stall>

/** The calls with the losses of each halt. `least` chooses each run's minimum, given the calculated one. */
export function calculatedCalls(
  { network, runTimes }: Context,
  traction: Traction,
  calls: readonly Call[],
  least: (calculated: number, run: Run, index: number) => number,
  known?: Known,
): Call[] | Uncalculable {
  const withLimits: Call[] = []
  for (const call of calls) {
    const { run } = call
    const section = measured(network, run)?.section
    const assumedSpeed =
      run && section && !hasSpeed(section) ? (runTimes.speedShownOn(run) ?? traction.stated.maxSpeed) : undefined
    if (run && !(section && (hasSpeed(section) || assumedSpeed))) {
      const lack = section ? 'it has no "speed", and no train runs there' : 'it has no "km"'
      return { field: 'traction', cause: `the run time on section ${run.section} cannot be calculated: ${lack}` }
    }
    withLimits.push({ ...call, run: run && { ...run, assumedSpeed } })
  }
  const line = lineOf(network, withLimits, run => run.assumedSpeed ?? traction.maxSpeed)
  if (!line) return withLimits
  const key = JSON.stringify([
    traction.stated,
    traction.length,
    traction.resistance,
    calls.map(call => call.station),
    line.rests,
  ])
  const result = known?.get(key) ?? calculateRun(traction, line)
  known?.set(key, result)
  if (!('runs' in result))
    return { field: traction.stated.load ? 'load' : 'traction', cause: describeStall(network, traction, calls, result) }
  return withLimits.map(({ run, ...call }, index) => ({
    ...call,
    halt: result.halts[index],
    run: run && { ...run, minimum: least(result.runs[index], run, index) },
  }))
}

function describeStall(network: Network, { name }: Traction, calls: readonly Call[], stall: Stall): string {
  const [from, to] = [stall.call, stall.call + 1].map(index => placeName(network, 'station', calls[index].station))
  const where =
    stall.metres < 1
      ? `on starting from ${from} towards ${to}`
      : `${(stall.metres / 1000).toFixed(1)} km after ${from}, towards ${to}`
  const slope =
    stall.gradient > 0
      ? `where the line climbs at ${Number(stall.gradient.toFixed(1))} ‰`
      : 'where the line does not even climb'
  return `${name} would stall ${where}, ${slope}; lighten it, or give it more traction`
}

/** Losses that the train states hold at every halt. Those that an import guessed give way to the calculation. */
export function withTraction(train: Train, entry: Entry, traction: Traction, calls: Call[]): Train {
  const isStated = (field: 'brakeLoss' | 'startLoss'): boolean =>
    entry[field] !== undefined && !(Array.isArray(entry.inferred) && entry.inferred.includes(field))
  const stated = {
    before: isStated('brakeLoss') ? entry.brakeLoss : undefined,
    after: isStated('startLoss') ? entry.startLoss : undefined,
  }
  const halts = calls.flatMap(({ halt }) => (typeof halt === 'object' ? [halt] : []))
  const usual = (side: keyof HaltLosses): number => stated[side] ?? median(halts.map(halt => halt[side])) ?? 0
  const held = (route: Call[]): Call[] =>
    route.map(({ halt, ...call }) => ({
      ...call,
      halt:
        typeof halt === 'object' ? { before: stated.before ?? halt.before, after: stated.after ?? halt.after } : halt,
    }))
  return {
    ...train,
    traction,
    length: Math.ceil(traction.length),
    brakeLoss: usual('before'),
    startLoss: usual('after'),
    calls: held(calls),
    otherRoutes: train.otherRoutes.map(route => ({ ...route, calls: held(route.calls) })),
  }
}

/** A master train may make up time down to what is calculated, where the limits are known and it states no `minRun`. */
export function calculateMaster(context: Context, trains: Train[]): Train[] {
  const { file, faults } = context
  if (file.trains.every(({ traction, load, units }) => (traction ?? load ?? units) === undefined)) return trains
  const indexes = new Map(file.trains.map(({ id }, index) => [id, index]))
  const known: Known = new Map()
  const refused = new Set<number>()
  return trains.map(train => {
    const index = indexes.get(patternId(train.id, indexes)) ?? -1
    if (index < 0 || refused.has(index)) return train
    const [entry, path, faultsBefore] = [file.trains[index], ['trains', index], faults.count]
    const traction = resolveTraction(context, entry, path)
    const least = (calculated: number, { minimum, assumedSpeed }: Run, call: number): number =>
      assumedSpeed === undefined && entry.calls[call].minRun === undefined ? Math.min(minimum, calculated) : minimum
    const calls = traction && calculatedCalls(context, traction, train.calls, least, known)
    if (calls && !Array.isArray(calls)) faults.add([...path, calls.field], calls.cause)
    if (faults.count > faultsBefore) refused.add(index)
    return traction && Array.isArray(calls) ? withTraction(train, entry, traction, calls) : train
  })
}

/** A diverted train's own runs keep their times. A detour on which it would stall, or that has no lengths, is dropped. */
export function calculateDiversions(context: Context, trains: readonly Train[]): void {
  for (const train of trains) {
    const { traction } = train
    if (!traction) continue
    train.otherRoutes = train.otherRoutes.flatMap(route => {
      const isOwn = (index: number): boolean =>
        route.ownCalls[index] >= 0 && route.ownCalls[index + 1] === route.ownCalls[index] + 1
      const calls = calculatedCalls(context, traction, route.calls, (least, run, index) =>
        isOwn(index) ? run.minimum : least,
      )
      return Array.isArray(calls) ? [{ ...route, calls }] : []
    })
  }
}
