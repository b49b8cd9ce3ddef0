// Running paths in railtoolkit's schema: rows of a position, a limit and a resistance, each holding until the next.
import * as z from 'zod'
import { FaultList } from '../../railway/file/fault-list'
import { KMH, type Stretch } from '../../railway/running-times/speed-profile'
import { assertKind, labelSchema } from './yaml-file'

export interface RunningPath {
  id: string
  /** The position of its first row, and 1 or -1 as the positions rise or fall. */
  origin: number
  sense: number
  stretches: Stretch[]
}

const LONGEST_METRES = 10_000_000

/** Schema 2022.05 has lists. Later ones name the fields, and may leave out what does not change. */
const rowSchema = z.custom<number[] | { position: number; speed?: number; resistance?: number }>(
  row => z.safeParse(z.array(z.number()).length(3).or(namedRow), row).success,
  'must be [position in m, speed limit in km/h, resistance in ‰]',
)
const namedRow = z.object({ position: z.number(), speed: z.number().optional(), resistance: z.number().optional() })

const fileSchema = z.looseObject({
  paths: z.array(z.looseObject({ id: labelSchema, characteristic_sections: z.array(rowSchema).min(2) })).min(1),
})

export function readRunningPaths(document: unknown): RunningPath[] {
  assertKind(document, 'paths', fileSchema)
  const faults = new FaultList(document)
  const paths = document.paths.map(({ id, characteristic_sections }, index): RunningPath => {
    const rows = characteristic_sections.map(row =>
      Array.isArray(row) ? { position: row[0], speed: row[1], resistance: row[2] } : row,
    )
    const origin = rows[0].position
    const sense = rows[rows.length - 1].position < origin ? -1 : 1
    let [limit, gradient] = [0, 0]
    const stretches = rows.slice(0, -1).map(({ position, speed = limit, resistance = gradient }, row): Stretch => {
      const report = (at: number, cause: string): void =>
        faults.add(['paths', index, 'characteristic_sections', at], cause)
      const next = rows[row + 1].position
      ;[limit, gradient] = [speed, resistance]
      if (speed < 1 || speed > 1000) report(row, `its speed limit must be from 1 to 1000 km/h, not ${speed}`)
      if (Math.abs(resistance) > 200) report(row, `its resistance must be within ±200 ‰, not ${resistance}`)
      if (sense * (next - position) < 0.001)
        report(row + 1, `its position, ${next} m, is not beyond the ${position} m before it`)
      else if (sense * (next - origin) > LONGEST_METRES)
        report(row + 1, `makes the path longer than the limit of ${LONGEST_METRES / 1000} km`)
      return { end: sense * (next - origin), limit: speed * KMH, gradient: resistance }
    })
    return { id: String(id), origin, sense, stretches }
  })
  faults.throwIfAny()
  return paths
}
