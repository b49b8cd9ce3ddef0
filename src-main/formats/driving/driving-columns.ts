// The cells that several tables share: a speed, and how a run is slowed.
import type { Duration } from '../../railway/calendar/time'
import type { SlowingEntry } from '../../railway/file/driving-schemas'
import { withoutUndefined } from '../../railway/without-undefined'
import type { SheetRow } from '../tables/sheet'
import { parseNumber, type Table } from '../tables/table'

const KM_PER_MILE = 1.609344

/** In km/h. The cell or its column may say mph. */
export function speedIn<Field extends string>(table: Table<Field>, row: SheetRow, field: Field): number | undefined {
  const title = table.header.cells[table.columns[field] ?? -1] ?? ''
  return table.parsed(row, field, 'a speed', text => {
    const speed = parseNumber(text.replace(/ ?mph$/i, ''))
    const isMph = /mph/i.test(text) || (/mph/i.test(title) && !/km/i.test(text))
    return speed !== undefined && isMph ? Math.round(speed * KM_PER_MILE * 10) / 10 : speed
  })
}

/** Undefined where the row has neither a time nor a speed. */
export function slowingIn<Field extends string>(
  table: Table<Field>,
  row: SheetRow,
  [addField, speedField, lengthField]: readonly [Field, Field, Field],
  unit: Duration,
): SlowingEntry | undefined {
  const [add, speed] = [table.duration(row, addField, unit), speedIn(table, row, speedField)]
  const length = table.metres(row, lengthField)
  if (add !== undefined && speed !== undefined)
    throw table.error(row, addField, 'give a speed or an added time, not both')
  if (speed === undefined && length !== undefined) throw table.error(row, lengthField, 'a length goes with a speed')
  return (add ?? speed) === undefined ? undefined : withoutUndefined({ add, speed, length })
}
