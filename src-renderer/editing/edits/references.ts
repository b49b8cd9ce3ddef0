// Connections, pins and crossing moves name stations, tracks and trains. They follow a new name, and go with what they
// name. A removal answers with what else it took, for the planner to be told.
import { current, isDraft } from 'immer'
import { moveWords } from '../../../src-main/pictures/content/driving-words'
import type { PinEntry } from '../../../src-main/railway/file/driving-schemas'
import { projectFileSchema, type ProjectFile, type StationEntry } from '../../../src-main/railway/file/project-file'
import type { Move } from '../../../src-main/railway/model/project'

type NamingList = 'requests' | 'closures' | 'restrictions' | 'connections' | 'pins'
type EntryOf<List extends NamingList> = NonNullable<ProjectFile[List]>[number]

/** In words, one thing each. */
export type Dropped = string[]

const NO_NAMES = { stations: new Map(), sections: new Map() }

/** With those that are set aside, which could not come back under a former name. */
export function entriesOf<List extends NamingList>(file: ProjectFile, list: List): EntryOf<List>[] {
  const schema = projectFileSchema.shape[list]
  const aside = (file.setAside ?? []).filter(
    each => each.list === list && schema.safeParse([isDraft(each.entry) ? current(each.entry) : each.entry]).success,
  )
  return [...(file[list] ?? []), ...aside.map(({ entry }) => entry)] as EntryOf<List>[]
}

/** Whether a name is this train's, or that of one of its repeats. */
export const isTrainOf = (id: string, name: string): boolean => name === id || name.startsWith(`${id}#`)

/** Of a master train or an extra one. */
export function followTrain(file: ProjectFile, former: string, id: string): void {
  const renamed = (name: string): string => (isTrainOf(former, name) ? id + name.slice(former.length) : name)
  for (const each of entriesOf(file, 'connections'))
    Object.assign(each, { from: renamed(each.from), to: renamed(each.to) })
  for (const pin of entriesOf(file, 'pins')) {
    pin.train = renamed(pin.train)
    if (pin.before !== undefined) pin.before = renamed(pin.before)
  }
}

/** Drops the connections and the pins that a test finds, by their station and one of their trains. */
export function dropTies(file: ProjectFile, isGone: (train: string, station: string) => boolean): Dropped {
  const connections = file.connections?.filter(({ from, to, station }) => isGone(from, station) || isGone(to, station))
  const pins = file.pins?.filter(
    ({ train, station, before = train }) => isGone(train, station) || isGone(before, station),
  )
  if (connections?.length) file.connections = without(file.connections, connections)
  if (pins?.length) file.pins = without(file.pins, pins)
  return [
    ...(connections ?? []).map(({ from, to, station }) => `the connection from ${from} to ${to} at ${station}`),
    ...(pins ?? []).map(({ train, station }) => `the pin of ${train} at ${station}`),
  ]
}

/** A pin that then asks for nothing goes too. */
export function unpinTrack(file: ProjectFile, pins: PinEntry[], field: 'track' | 'line'): Dropped {
  const active = pins.filter(pin => file.pins?.includes(pin))
  for (const pin of active) pin[field] = undefined
  const empty = active.filter(pin => (pin.arrival ?? pin.departure ?? pin.track ?? pin.line) === undefined)
  if (empty.length > 0) file.pins = without(file.pins, empty)
  return active.map(({ train, station }) => `the pinned ${field} of ${train} at ${station}`)
}

export function dropCrossings(station: StationEntry, isGone: (move: Move) => boolean): Dropped {
  const gone = station.conflicts?.filter(({ between }) => between.some(isGone)) ?? []
  if (gone.length > 0) station.conflicts = without(station.conflicts, gone)
  return gone.map(({ between }) => {
    const moves = between.map(move => moveWords(NO_NAMES, move))
    return `the crossing moves at ${station.id} (${moves.join(', and ')})`
  })
}

/** Undefined in place of an empty list. */
export function without<Item>(list: Item[] | undefined, gone: Item[]): Item[] | undefined {
  const dropped = new Set(gone)
  const kept = list?.filter(item => !dropped.has(item))
  return kept?.length ? kept : undefined
}
