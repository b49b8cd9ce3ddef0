// The cells that several tables share: how a run is slowed.
import type { Duration } from '../../railway/calendar/time'
import type { SlowingEntry } from '../../railway/file/driving-schemas'
import { withoutUndefined } from '../../railway/without-undefined'
import type { SheetRow } from '../tables/sheet'
import type { Table } from '../tables/table'

/** Undefined where the row has neither a time nor a speed. */
export function slowingIn<Field extends string>(
  table: Table<Field>,
  row: SheetRow,
  [addField, speedField, lengthField]: readonly [Field, Field, Field],
  unit: Duration,
): SlowingEntry | undefined {
  const [add, speed] = [table.duration(row, addField, unit), table.speed(row, speedField)]
  const length = table.metres(row, lengthField)
  if (add !== undefined && speed !== undefined)
    throw table.error(row, addField, 'give a speed or an added time, not both')
  if (speed === undefined && length !== undefined) throw table.error(row, lengthField, 'a length goes with a speed')
  return (add ?? speed) === undefined ? undefined : withoutUndefined({ add, speed, length })
}
