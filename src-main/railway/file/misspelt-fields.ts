// Unknown fields are kept and ignored, so "max_delay" or "weigths" would silently change the plan.
import * as z from 'zod'
import { editDistance } from './edit-distance'
import { fieldOf, quoted, type FaultList, type JsonPath } from './fault-list'

/** An unknown field that is a letter or two from a known one. It stands for its repeats in entries of the same kind. */
export interface NearMiss {
  /** Of the first. */
  path: JsonPath
  meant: string
  count: number
}

/** A known field that an unknown one resembles. */
interface Candidate {
  name: string
  edits: number
  nearMiss?: NearMiss
}

/** People add these on purpose, though each is one letter from a field of ours. */
const ORDINARY_WORDS = new Set(['data', 'height', 'link'])

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')

/** A short name is near too many words: "alt" is one edit from "lat", and "class" two from "calls". */
function editsAllowed(name: string): number {
  if (name.length <= 3) return 0
  return name.length <= 5 ? 1 : 2
}

/** The nearest first. */
function candidatesFor(key: string, shape: z.core.$ZodShape): Candidate[] {
  const written = plain(key)
  if (ORDINARY_WORDS.has(written)) return []
  return Object.keys(shape)
    .filter(name => Math.abs(name.length - written.length) <= editsAllowed(name))
    .map(name => ({ name, edits: editDistance(written, plain(name)) }))
    .filter(({ name, edits }) => edits <= editsAllowed(name))
    .sort((one, other) => one.edits - other.edits)
}

/**
 * An unknown field that differs from a known and absent one only in case, spaces, `_` or `-` is a fault.
 * One that merely resembles a known one may be someone's own, and is added to `nearMisses`.
 */
export function findMisspeltFields(
  schema: z.core.$ZodType,
  document: unknown,
  faults: FaultList,
  nearMisses: NearMiss[],
): void {
  const path: (string | number)[] = []
  // A field of someone's own may stand in each of a million calls, and is compared once.
  const compared = new Map<z.core.$ZodShape, Map<string, Candidate[]>>()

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
      if (Object.hasOwn(shape, key)) enter(shape[key], value, key)
      else judgeUnknown(shape, value, key)
    }
  }
  const judgeUnknown = (shape: z.core.$ZodShape, owner: object, key: string): void => {
    const byKey = compared.get(shape) ?? new Map<string, Candidate[]>()
    const candidates = byKey.get(key) ?? candidatesFor(key, shape)
    compared.set(shape, byKey.set(key, candidates))
    // Beside the real field, two edits more likely make a name of its own, as "stationId" does beside "station".
    const meant = candidates.find(({ name, edits }) => edits < 2 || !Object.hasOwn(owner, name))
    if (!meant) return
    if (meant.edits === 0 && !Object.hasOwn(owner, meant.name))
      faults.add([...path, key], `is spelt ${quoted(meant.name)}`)
    else if (meant.nearMiss) meant.nearMiss.count++
    else nearMisses.push((meant.nearMiss = { path: [...path, key], meant: meant.name, count: 1 }))
  }
  if (typeof document === 'object' && document !== null) visit(schema, document)
}

/** Requests are told apart by their `type`. */
function fitsType(option: z.core.$ZodType, value: object): boolean {
  if (!(option instanceof z.ZodObject)) return false
  const { type }: Partial<z.core.$ZodShape> = option.shape
  return !type || z.safeParse(type, fieldOf(value, 'type')).success
}
