// Unknown fields are kept and ignored, so "maxdelay" or "max_delay" would silently change the plan.
import * as z from 'zod'
import { fieldOf, quoted, type FaultList } from './fault-list'

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')

/** Reports each unknown field that differs from a known and absent one only in case, spaces, `_` or `-`. */
export function findMisspeltFields(schema: z.core.$ZodType, document: unknown, faults: FaultList): void {
  const path: (string | number)[] = []
  const enter = (inner: z.core.$ZodType, owner: object, key: string | number): void => {
    const value = fieldOf(owner, key)
    if (typeof value !== 'object' || value === null) return
    path.push(key)
    visit(inner, value)
    path.pop()
  }
  const visit = (part: z.core.$ZodType, value: object): void => {
    const { def } = (part as z.core.$ZodTypes)._zod
    if (def.type === 'optional') visit(def.innerType, value)
    else if (def.type === 'union') visit(def.options.find(option => fitsType(option, value)) ?? z.never(), value)
    else if (def.type === 'array' && Array.isArray(value)) value.forEach((_, index) => enter(def.element, value, index))
    else if (def.type === 'object') visitFields(def.shape, value)
  }
  const visitFields = (shape: z.core.$ZodShape, value: object): void => {
    for (const key in value) {
      if (Object.hasOwn(shape, key)) {
        enter(shape[key], value, key)
        continue
      }
      const meant = Object.keys(shape).find(name => plain(name) === plain(key) && !Object.hasOwn(value, name))
      if (meant) faults.add([...path, key], `is spelt ${quoted(meant)}`)
    }
  }
  if (typeof document === 'object' && document !== null) visit(schema, document)
}

/** Requests are told apart by their `type`. */
function fitsType(option: z.core.$ZodType, value: object): boolean {
  if (!(option instanceof z.ZodObject)) return false
  const { type }: Partial<z.core.$ZodShape> = option.shape
  return !type || z.safeParse(type, fieldOf(value, 'type')).success
}
