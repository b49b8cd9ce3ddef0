import type { RollingStockEntry } from '../../railway/file/traction-schemas'
import { InputError } from '../../railway/input-error'
import { drive, stallOf } from '../../railway/running-times/calculated-run'
import { KMH, secondsBetween } from '../../railway/running-times/speed-profile'
import { motionOf, tractionOf } from '../../railway/running-times/traction'
import type { RunningPath } from './read-paths'

export interface PathRun {
  seconds: number
  metres: number
  /** In km/h. */
  topSpeed: number
}

/** From rest to rest. Throws an `InputError` for a train that would stall. */
export function runOnPath(
  stock: RollingStockEntry,
  path: RunningPath,
  { load, supplement = 0 }: { load?: number; supplement?: number } = {},
): PathRun {
  const traction = tractionOf(stock, { traction: stock.id, load, supplement }, { passenger: stock.kind === 'unit' })
  const metres = path.stretches[path.stretches.length - 1].end
  const driven = drive(motionOf(traction), { stretches: path.stretches, calls: [0, metres], rests: [0, 1] })
  const stall = stallOf(driven)
  if (stall) {
    const position = Math.round(path.origin + path.sense * stall.metres)
    throw InputError.at(
      `path ${path.id}`,
      `${traction.name} would stall at ${position} m, where the resistance is ${stall.gradient} ‰`,
    )
  }
  const seconds = secondsBetween(driven.course, driven.profile) * (1 + supplement / 100)
  const topSpeed = driven.profile.speeds.reduce((top, speed) => Math.max(top, speed)) / KMH
  return { seconds: Number(seconds.toFixed(2)), metres, topSpeed: Number(topSpeed.toFixed(1)) }
}
