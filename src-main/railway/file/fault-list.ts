import { InputError, type InputFault } from '../input-error'

export type JsonPath = readonly (string | number)[]

const FAULTS_KEPT = 200

const ENTRY_NAMES = new Map([
  ['stations', 'station'],
  ['sections', 'section'],
  ['trains', 'train'],
  ['rollingStock', 'rolling stock'],
  ['requests', 'request'],
  ['closures', 'closure'],
  ['calendars', 'calendar'],
  ['connections', 'connection'],
  ['restrictions', 'restriction'],
  ['pins', 'pin'],
  ['conflicts', 'conflict'],
  ['between', 'move'],
  ['tracks', 'track'],
  ['calls', 'call'],
  ['stops', 'stop'],
  ['turns', 'turn'],
  ['shunts', 'shunt'],
])

export function fieldOf(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined
}

/** Cuts a user's text short enough for a message. */
export function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text
}

/** `train 101, call 3 (HM), departure` for `['trains', 0, 'calls', 2, 'departure']`. */
export function describePlace(document: unknown, path: JsonPath): string {
  const words: string[] = []
  let value = document
  for (const key of path) {
    value = fieldOf(value, key)
    if (typeof key === 'string') {
      words.push(key)
      continue
    }
    const list = words.pop() ?? ''
    const entry = ENTRY_NAMES.get(list) ?? `${list} entry`
    const [id, station] = [fieldOf(value, 'id'), fieldOf(value, 'station')]
    if (typeof id === 'string' && id !== '') words.push(`${entry} ${shortened(id)}`)
    else if (typeof station === 'string' && station !== '') words.push(`${entry} ${key + 1} (${shortened(station)})`)
    else words.push(`${entry} number ${key + 1}`)
  }
  return words.join(', ')
}

/** Gathers what is wrong with a document, so that the user hears of it all at once. */
export class FaultList {
  private readonly faults: InputFault[] = []

  constructor(
    private readonly document: unknown,
    private readonly describe = describePlace,
  ) {}

  get count(): number {
    return this.faults.length
  }

  add(path: JsonPath, cause: string): void {
    this.faults.push({ place: this.describe(this.document, path), cause, path })
    if (this.faults.length >= FAULTS_KEPT) this.throwIfAny()
  }

  /** Reports each entry of a list whose id is taken, and adds the others to `taken`. */
  addDuplicates(path: JsonPath, entries: readonly { id: string }[], what: string, taken = new Set<string>()): void {
    entries.forEach(({ id }, index) => {
      if (taken.has(id)) this.add([...path, index, 'id'], `another ${what} has the id ${quoted(id)}`)
      taken.add(id)
    })
  }

  /** Stops at once, since going on would cost the time and memory that the limit is there to save. */
  refuseOver(limit: number, count: number, path: JsonPath, what: string): void {
    if (count <= limit) return
    const [found, most] = [count, limit].map(number => number.toLocaleString('en'))
    this.add(path, `${found} ${what} are more than the limit of ${most}`)
    this.throwIfAny()
  }

  throwIfAny(): void {
    if (this.faults.length > 0) throw new InputError(this.faults)
  }
}

export function quoted(text: string): string {
  return JSON.stringify(shortened(text))
}
