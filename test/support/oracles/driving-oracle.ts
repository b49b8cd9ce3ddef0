// Works, station shapes and pins for the brute force, written out afresh from docs/rules.md. Losses are plain `add`s.

const greatest = numbers => Math.max(0, ...numbers)
const overlaps = (run, { from, until }) => run.begin < until && run.end > from
export const isAgainst = (place, track, direction) =>
  (place.tracks.find(({ id }) => id === track).normal ?? direction) !== direction

/** The restrictions on a section, and the zones beside those closures that `spanOf` gives a time. */
function zonesOn(project, place, spanOf) {
  const beside = project.closures.flatMap(closure => {
    const closed = closure.tracks.filter(each => each.place === place.id).map(({ track }) => track)
    const span = closure.beside && closed.length > 0 && spanOf(closure)
    const tracks = place.tracks.map(({ id }) => id).filter(id => !closed.includes(id))
    return span ? [{ ...span, tracks, slowing: closure.beside, isAccepted: closure.kind === 'accepted' }] : []
  })
  return [...project.restrictions.filter(({ section }) => section === place.id), ...beside]
}

function holdsInMaster(zone, { place, master }) {
  if (!zone.isAccepted || !master || !overlaps(master, zone)) return false
  return master.track === undefined ? zone.tracks.length === place.tracks.length : zone.tracks.includes(master.track)
}

const addOf = (zone, run) => (holdsInMaster(zone, run) ? Math.min(zone.slowing.add, run.spare) : zone.slowing.add)

const slowedBy = (zones, run) =>
  greatest(zones.filter(zone => zone.tracks.includes(run.track) && overlaps(run, zone)).map(zone => addOf(zone, run)))

export const wrongLineAdd = ({ place, track, direction, master }) =>
  track !== master?.track && isAgainst(place, track, direction) ? (place.wrongLine?.add ?? 0) : 0

/** No zone adds more to a run than this. */
export const greatestAdd = ({ restrictions, closures }) =>
  greatest([...restrictions.map(({ slowing }) => slowing.add), ...closures.map(({ beside }) => beside?.add ?? 0)])

/** Rules 5 and 7 for a run, once the closures are `placed`. `lost` is what halts, tracks and crossovers add. */
export function takesItsTime(project, run, placed) {
  const spanOf = closure => {
    const event = placed.find(each => each.closure === closure)
    return event && { from: event.begin, until: event.end }
  }
  const zones = run.isOver ? [] : zonesOn(project, run.place, spanOf)
  const inMaster = greatest(zones.filter(zone => holdsInMaster(zone, run)).map(zone => addOf(zone, run)))
  const usual = Math.max(run.minimum, run.master ? run.master.end - run.master.begin - inMaster : 0)
  const own = run.end - run.begin - run.lost - slowedBy(zones, run)
  return own >= run.minimum && own <= usual + (project.policy.maxPathing ?? Infinity)
}

/** Whether a master train must take longer: by restrictions alone, or with `works` by the closures too. */
export function mustTakeLonger(project, { calls, locked }, works) {
  const surely = ({ start, duration }) => ({ from: start.latest, until: start.earliest + duration })
  return calls.slice(0, -1).some(({ run, departure: begin }, index) => {
    const end = calls[index + 1].arrival
    if (end <= project.policy.now) return false
    const place = project.sections.get(run.section)
    const master = { begin, end, track: run.line ?? (place.tracks.length === 1 ? place.tracks[0].id : undefined) }
    const isClosed = track =>
      project.closures.some(
        closure =>
          closure.kind !== 'accepted' &&
          overlaps(master, surely(closure)) &&
          closure.tracks.some(each => each.place === place.id && each.track === track),
      )
    const open = place.tracks
      .filter(({ id, oneWay }) => id === master.track || !(oneWay && isAgainst(place, id, run.direction)))
      .map(({ id }) => id)
      .filter(id => !works || !isClosed(id))
    const zones = zonesOn(project, place, closure => works && surely(closure))
    const isTooSlow = track => {
      const event = { place, track, begin, end, master, direction: run.direction, spare: end - begin - run.minimum }
      return slowedBy(zones, event) + wrongLineAdd(event) > event.spare
    }
    if (locked && master.track !== undefined && !open.includes(master.track)) return false
    return open.includes(master.track) ? isTooSlow(master.track) : open.length > 0 && open.every(isTooSlow)
  })
}

/** Whether the master's two runs at a call are on different line tracks. */
export function changesLine(project, runs) {
  const [lineIn, lineOut] = runs.map(({ section, line, direction }) => {
    const place = project.sections.get(section)
    const usual = place.tracks.filter(({ id }) => place.tracks.length === 1 || !isAgainst(place, id, direction))
    return line ?? (usual.length === 1 ? usual[0].id : undefined)
  })
  return lineIn !== undefined && lineOut !== undefined && lineIn !== lineOut
}

/** Whether two tracks of a place are one, or a part and its whole. */
export const cannotBothBeUsed = ({ tracks }, one, other) =>
  one !== undefined &&
  other !== undefined &&
  (one === other ||
    tracks.some(({ id, partOf }) => (id === one && partOf === other) || (id === other && partOf === one)))

/** When a train's call makes a move, if it does. */
function timeOfMove(call, move) {
  if (!call || ['from', 'to', 'track'].some(field => move[field] !== undefined && move[field] !== call[field]))
    return NaN
  return move.from !== undefined ? call.begin : call.to !== undefined ? call.end : NaN
}

export function crossTooClosely(a, b) {
  return (a.place.conflicts ?? []).some(({ between, margin }) =>
    [between, between.toReversed()].some(([ofA, ofB]) => {
      const gap = timeOfMove(b, ofB) - timeOfMove(a, ofA)
      const inMaster = timeOfMove(b.master, ofB) - timeOfMove(a.master, ofA)
      const isNoWorse = (inMaster >= 0 && gap >= inMaster) || (inMaster <= 0 && gap <= inMaster)
      return Math.abs(gap) < margin && !isNoWorse
    }),
  )
}
