// A fact is one line of text about a release. A later release keeps the promise if it shows every fact again.

export const lost = (recorded, current) => recorded.filter(fact => !current.includes(fact))

function* leavesOf(value, path) {
  if (Array.isArray(value)) {
    yield [path, []]
    for (const item of value) yield* leavesOf(item, `${path}[]`)
  } else if (value !== null && typeof value === 'object') {
    for (const [key, field] of Object.entries(value)) yield* leavesOf(field, path ? `${path}.${key}` : key)
  } else yield [path, value]
}

function kindOf(leaf) {
  if (Array.isArray(leaf)) return 'list'
  if (typeof leaf === 'string' && /^\d+:\d\d(:\d\d)?$/.test(leaf)) return 'time'
  return leaf === null ? 'null' : typeof leaf
}

/** The kind of every field, and the values of those at or below the `pinned` paths. `*` pins all. */
export function jsonFacts(json, pinned = []) {
  const isPinned = path => pinned.some(pin => pin === '*' || `${path.replaceAll('[]', '')}.`.startsWith(`${pin}.`))
  const kinds = new Set()
  const values = new Map()
  for (const [path, leaf] of leavesOf(json, '')) {
    if (isPinned(path) && !Array.isArray(leaf)) values.set(path, [...(values.get(path) ?? []), leaf])
    else kinds.add(`${path}: ${kindOf(leaf)}`)
  }
  return [...kinds, ...[...values].map(([path, list]) => `${path} = ${list.map(v => JSON.stringify(v)).join(' ')}`)]
}
