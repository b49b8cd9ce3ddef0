// The first release kept every field that it did not know, and later ones gave some of those names a meaning, within
// version 1. So a version 1 file that cannot be read today is read as the first release did: with its owner's fields
// under other names, where no code looks, until it is written again.
import type { InputFault } from '../input-error'
import { fieldOf } from './fault-list'

/** The names that are new at one level of a file, and the levels below it that the first release had too. */
export interface LaterNames {
  names?: string
  within?: Record<string, LaterNames>
}

const TRAIN = 'number operator traction units load maxSpeed supplement buffer days'

export const LATER_IN_REVISION: LaterNames = {
  names: 'warnings',
  within: {
    trains: { names: 'days' },
    closures: { names: 'days' },
    unplaced: { names: 'days' },
    turns: { names: 'days daysLater' },
    shunts: { names: 'days track stays' },
  },
}

const WINDOWS = { names: 'arrival departure' }

/** Requests are told apart by their `type`. The revision that a project holds is judged by itself. */
export const LATER_IN_PROJECT: LaterNames = {
  names:
    'credits period calendars covers rollingStock connections restrictions pins stockToArrange setAside importedFrom variants',
  within: {
    stations: {
      names: 'code crossovers crossoverLoss conflicts stabling',
      within: { tracks: { names: 'sections partOf known' } },
    },
    sections: {
      names: 'roadTime knownHeadway wrongLine speed speeds gradient gradients',
      within: { tracks: { names: 'known' } },
    },
    trains: { names: `${TRAIN} importedAs inferred`, within: { calls: { names: 'importedAs' } } },
    closures: { names: 'days buffer beside' },
    'requests train': { names: `${TRAIN} sameTimes count`, within: { calls: WINDOWS, stops: WINDOWS } },
    'requests maintenance': { names: 'days sameTimes count pin beside buffer' },
    'requests delay': { names: 'days' },
    'requests blockade': { names: 'days' },
    policy: { names: 'stabling buses busSpeed busChange guesses supplement stopLosses resolution' },
  },
}

/** An entry with all these fields is no one's own, so its file is of a later release. */
const UNMISTAKABLE = {
  connections: ['station', 'from', 'to', 'min'],
  restrictions: ['id', 'section', 'from', 'until'],
  pins: ['train', 'station'],
  rollingStock: ['id', 'kind', 'mass', 'maxSpeed'],
  variants: ['name', 'revision'],
  setAside: ['list', 'reason', 'entry'],
  importedFrom: ['format', 'trains'],
}

/** The same for the rules that steer a plan. To ignore those for a slip elsewhere would give a plan that cannot be run. */
const STEERING: Record<string, Record<string, (value: unknown) => boolean>> = {
  policy: { stabling: isSwitch, buses: isSwitch, stopLosses: isSwitch, guesses: value => typeof value === 'string' },
  stations: { crossoverLoss: isNumber, conflicts: hasAnyOf('between', 'margin') },
  sections: { wrongLine: hasAnyOf('add', 'block') },
  requests: { beside: hasAnyOf('add', 'speed'), sameTimes: isSwitch, count: isNumber, buffer: isNumber },
}

/** Where Railslot has a number, a number that is out of range is a slip. */
const NUMBERS = 'buffer speed maxSpeed load units supplement gradient roadTime busSpeed busChange resolution'.split(' ')

function isSwitch(value: unknown): boolean {
  return typeof value === 'boolean'
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number'
}

function hasAnyOf(...keys: string[]): (value: unknown) => boolean {
  return value => [value].flat().some(entry => keys.some(key => fieldOf(entry, key) !== undefined))
}

const OWN = 'own:'

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const entriesOf = (owner: unknown, key: string): unknown[] => [fieldOf(owner, key)].flat()
const hasFields = (entry: unknown, keys: string[]): boolean => keys.every(key => fieldOf(entry, key) !== undefined)
/** Another spelling of a known name is refused, so those count too. */
const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')

export function mayBeOfFirstRelease(json: unknown): boolean {
  const holds = (list: string, keys: string[]): boolean => entriesOf(json, list).some(entry => hasFields(entry, keys))
  const isDated = holds('period', ['from', 'until']) && (holds('trains', ['days']) || holds('requests', ['days']))
  const isLater = Object.entries(UNMISTAKABLE).some(([list, keys]) => holds(list, keys))
  const hasResolution = Number.isInteger(fieldOf(fieldOf(json, 'policy'), 'resolution'))
  const steers = Object.entries(STEERING).some(([list, fields]) =>
    entriesOf(json, list).some(entry => Object.entries(fields).some(([name, isOurs]) => isOurs(fieldOf(entry, name)))),
  )
  return fieldOf(json, 'version') === 1 && !isDated && !isLater && !hasResolution && !steers && !hasWindowAtAStop(json)
}

export function isSlip(json: unknown, { path = [] }: InputFault): boolean {
  const value = path.reduce(
    (owner, key) => (Array.isArray(owner) ? (owner[Number(key)] as unknown) : fieldOf(owner, String(key))),
    json,
  )
  return NUMBERS.includes(String(path.at(-1))) && isNumber(value)
}

function hasWindowAtAStop(json: unknown): boolean {
  return entriesOf(json, 'requests')
    .flatMap(request => [...entriesOf(request, 'calls'), ...entriesOf(request, 'stops')])
    .flatMap(call => [fieldOf(call, 'arrival'), fieldOf(call, 'departure')])
    .some(window => ['earliest', 'latest', 'wish'].some(key => hasFields(window, [key])))
}

type Rename = (key: string, isLater: (name: string) => boolean) => string

/** A copy, with its fields in the same order. */
function renamed<Value>(document: Value, top: LaterNames, rename: Rename): Value {
  const sets = new Map<LaterNames, Set<string>>()
  const visit = (value: unknown, level: LaterNames | undefined): unknown => {
    if (!level || !isObject(value) || Array.isArray(value)) return value
    const later = sets.get(level) ?? new Set(level.names?.split(' ').map(plain))
    sets.set(level, later)
    const levelOf = (key: string, entry: unknown): LaterNames | undefined => {
      const type = fieldOf(entry, 'type')
      const name = key === 'requests' && typeof type === 'string' ? `${key} ${type}` : key
      return level.within && Object.hasOwn(level.within, name) ? level.within[name] : undefined
    }
    const stated = Object.entries(value).filter(([, field]) => field !== undefined)
    const fields = stated.map(([key, field]: [string, unknown]) => {
      const enter = (entry: unknown): unknown => visit(entry, levelOf(key, entry))
      return [rename(key, name => later.has(plain(name))), Array.isArray(field) ? field.map(enter) : enter(field)]
    })
    return Object.fromEntries(fields)
  }
  return visit(document, top) as Value
}

/** With `operator` as `own:operator`, and so for every later name. */
export function withOwnAside(json: unknown, level: LaterNames): { json: unknown; names: string[] } {
  const names = new Set<string>()
  const aside = renamed(json, level, (key, isLater) => {
    if (!isLater(key)) return key
    names.add(key)
    return OWN + key
  })
  return { json: aside, names: [...names] }
}

/** The same document where it has nothing aside, or where a field of ours stands beside one that is. */
export function withOwnBack<File>(file: File, level: LaterNames): File {
  // Spares a copy of a whole timetable.
  if (level.names?.split(' ').some(name => fieldOf(file, name) !== undefined)) return file
  const found = { own: false, ours: false }
  const back = renamed(file, level, (key, isLater) => {
    if (isLater(key)) found.ours = true
    if (!key.startsWith(OWN) || !isLater(key.slice(OWN.length))) return key
    found.own = true
    return key.slice(OWN.length)
  })
  return found.own && !found.ours ? back : file
}
