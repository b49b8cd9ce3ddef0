// A tiny random project, with some of its railway marked as guessed.
import { Random } from '../../../src-main/engine/random'
import { randomProject } from './random-project'

export function guessedProject(seed, guesses) {
  const file = randomProject(seed)
  const random = new Random(seed + 77_000)
  const some = fields => fields.filter(() => random.chance(0.6))
  for (const place of [...file.stations, ...file.sections]) {
    if (random.chance(0.5)) place.tracks.push({ id: String(place.tracks.length + 1) })
    for (const track of place.tracks) if (random.chance(0.25)) track.known = true
  }
  for (const station of file.stations) {
    station.inferred = some(['tracks', 'switches'])
    if (random.chance(0.15)) station.crossovers = false
  }
  for (const section of file.sections) {
    section.inferred = some(['tracks', 'headway'])
    if (random.chance(0.3)) section.knownHeadway = 2 + random.below(3)
  }
  return { ...file, policy: { ...file.policy, guesses } }
}
