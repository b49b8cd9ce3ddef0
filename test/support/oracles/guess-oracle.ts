// What `guesses: "avoid"` and a missing crossover forbid, written out afresh from docs/guesses.md for the brute force.

const isAgainst = ({ place, direction }, id) =>
  (place.tracks.find(track => track.id === id).normal ?? direction) !== direction

function crossesOver(before, after) {
  if ([before, after].some(({ place }) => place.tracks.length < 2)) return false
  if ([before, after].every(({ track, master }) => track === master?.track)) return false
  if (before.place === after.place) return before.track !== after.track
  const [one, other] = [before, after].map(run => {
    const ids = run.place.tracks.map(({ id }) => id)
    const wrong = ids.filter(id => isAgainst(run, id))
    const side = wrong.includes(run.track) ? wrong : ids.filter(id => !wrong.includes(id))
    return { all: ids.length, wrong: wrong.length, isWrong: side === wrong, rank: side.indexOf(run.track) }
  })
  const isAlike = one.all === other.all && one.wrong === other.wrong
  if (one.isWrong === other.isWrong) return isAlike && one.rank !== other.rank
  return isAlike || (one.wrong > 0 && other.wrong > 0)
}

function crowds(a, b) {
  const { guesses, clearance, headway } = a.place
  const sure = ({ track }) => guesses.tracks.find(({ id }) => id === track)?.standIn ?? track
  if (a.place !== b.place || a.owner === b.owner || sure(a) !== sure(b)) return false
  if (a.track === b.track && !guesses.headway) return false
  const behind =
    a.direction && a.direction === b.direction ? (guesses.headway ? guesses.headway.known : headway) : undefined
  const keeps = (first, second) =>
    behind === undefined
      ? second.begin - first.end >= clearance
      : second.begin - first.begin >= behind && second.end - first.end >= behind
  const areClose = (one, other) => !keeps(one, other) && !keeps(other, one)
  return areClose(a, b) && !(a.master && b.master && areClose(a.master, b.master))
}

/** Whether an event may not join those that are placed, which end with the train's own so far. */
export const forbiddenByGuesses = project => (event, placed) => {
  const avoids = project.policy.guesses === 'avoid'
  const [before, stand] = placed.slice(-2)
  if (event.direction && before?.direction && before.owner === event.owner) {
    const isBarred = stand.place.crossovers === false || (avoids && stand.place.guesses?.crossover)
    if (isBarred && crossesOver(before, event)) return true
  }
  if (!avoids || !event.place?.guesses) return false
  const isUnused = event.place.guesses.tracks.some(({ id, isUsed }) => id === event.track && !isUsed)
  return (isUnused && event.owner !== 'closures') || placed.some(other => crowds(event, other))
}
