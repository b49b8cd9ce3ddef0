import { Random } from '../../../src-main/engine/random'

/** A random project file with buffers, connections and perhaps a resolution added. */
export function withTimingRules(original, seed) {
  const file = structuredClone(original)
  const random = new Random(seed + 7919)
  const requests = file.requests ?? []
  const extras = requests.filter(({ type }) => type === 'train')
  const buffered = [...file.trains, ...extras, ...requests.filter(({ type }) => type === 'maintenance')]
  for (const each of [...buffered, ...(file.closures ?? [])]) if (random.chance(0.25)) each.buffer = 1 + random.below(2)

  // A short request surely comes by its two ends.
  const stationsOf = ({ calls, from, to }) => calls?.map(({ station }) => station) ?? [from, to]
  const trains = [...file.trains, ...extras]
  const possible = trains.flatMap(from =>
    trains.flatMap(to =>
      stationsOf(from)
        .slice(1)
        .filter(station => from !== to && stationsOf(to).slice(0, -1).includes(station))
        .map(station => ({ station, from: from.id, to: to.id })),
    ),
  )
  file.connections = random
    .shuffle(possible)
    .slice(0, random.below(4))
    .map(each => ({ ...each, min: random.below(5), ...(random.chance(0.6) && { cost: 1 + random.below(15) }) }))
  if (random.chance(0.3)) {
    file.policy = { ...file.policy, resolution: 6 }
    if (random.chance(0.7)) delete file.policy.maxPathing
  }
  return file
}
