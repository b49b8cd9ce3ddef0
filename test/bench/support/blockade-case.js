// One solve of the case of Cavone et al., in a process of its own so that its memory can be measured.
import fs from 'node:fs'
import path from 'node:path'
import { checkTimetable, formatTime, masterTimetable, readProject, revise } from '../../../out/main/api.js'

const FROM = 15 * 3600
const HORIZON = 75 * 60
const DELAYED_SHARE = 0.2
const SECTION = 'DDZD-ZLW'
/** The paper has a yard at each end of the blockade, but does not say how large. */
const YARD = { places: 4, stock: ['intercity', 'sprinter'] }
const ENDS = ['DDR', 'ZLW']

/** The runs from stop to stop that leave within the horizon, as indexes into each train's calls. */
function runsInHorizon({ trains }) {
  return trains.flatMap(({ id, calls }) => {
    const stops = calls.flatMap((call, index) => (call.stop ? [index] : []))
    const runs = stops.slice(1).map((last, index) => ({ id, calls, first: stops[index], last }))
    return runs.filter(({ first }) => calls[first].departure >= FROM && calls[first].departure < FROM + HORIZON)
  })
}

function delaysOf(runs, seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0
  const draw = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
  return runs.flatMap(({ id, calls, first }, index) => {
    const [isDelayed, departure] = [draw() < DELAYED_SHARE, 60 + Math.round(draw() * 840)]
    const { station } = calls[first]
    // A delay request names a train's first call at a station.
    const canName = calls.findIndex(call => call.station === station) === first
    return isDelayed && canName ? [{ type: 'delay', id: `D${index}`, train: id, station, departure }] : []
  })
}

/** The most trains that are in a station at once. One that turns is there until it leaves as another. */
function mostTrainsAt(station, { trains, turns }) {
  const here = trains.flatMap(({ id, calls }) =>
    calls.flatMap(call => (call.station === station ? [{ id, ...call }] : [])),
  )
  const turnsHere = turns.filter(turn => turn.station === station)
  const stays = here.flatMap(({ id, arrival, departure }) => {
    if (arrival === undefined && (departure === undefined || turnsHere.some(({ to }) => to === id))) return []
    const formed = turnsHere.find(({ from }) => from === id)?.to
    return [[arrival ?? departure, departure ?? here.find(call => call.id === formed)?.departure ?? arrival]]
  })
  const during = stays.filter(([, end]) => end >= FROM)
  return Math.max(...during.map(([time]) => during.filter(([begin, end]) => begin <= time && time <= end).length))
}

function delayFigures(runs, revision) {
  const revised = new Map(revision.trains.map(({ id, calls }) => [id, calls]))
  const minutes = runs.flatMap(({ id, calls, last }) => {
    const { arrival } = revised.get(id)[last]
    return arrival === undefined ? [] : [(arrival - calls[last].arrival) / 60]
  })
  const mean = minutes.reduce((sum, late) => sum + late, 0) / minutes.length
  const spread = Math.sqrt(minutes.reduce((sum, late) => sum + (late - mean) ** 2, 0) / minutes.length)
  return {
    mean,
    spread,
    greatest: Math.max(...minutes),
    delayed: minutes.filter(late => late >= 1).length / minutes.length,
  }
}

const { data, minutes, seed, options } = JSON.parse(process.argv[2])
const file = JSON.parse(fs.readFileSync(path.join(data, 'corridors/netherlands.json'), 'utf8'))
for (const station of file.stations) if (ENDS.includes(station.id)) station.yard = YARD
const runs = runsInHorizon(readProject(file).project)
const blockade = {
  type: 'blockade',
  id: 'B',
  section: SECTION,
  from: formatTime(FROM),
  until: formatTime(FROM + minutes * 60),
}
const { project } = readProject({ ...file, requests: [blockade, ...delaysOf(runs, seed)] })

let firstPlan
const revision = await revise(project, { ...options, onPlan: ({ seconds }) => (firstPlan ??= seconds) })
const megabytes = process.resourceUsage().maxRSS / 1024
const { faults, cost } = checkTimetable(project, revision)
const crosses = ({ calls }) => calls.some(({ run }) => run?.section === SECTION)
console.log(
  JSON.stringify({
    cost: revision.cost,
    bound: revision.bound,
    isValid: faults.length === 0,
    firstPlan,
    megabytes,
    ...(faults.length === 0 && {
      network: delayFigures(runs, revision),
      line: delayFigures(runs.filter(crosses), revision),
    }),
    cancelled: cost.cancel / project.weights.cancel,
    turns: revision.turns.length,
    shunts: revision.shunts.length,
    crowding: ENDS.map(station => [revision, masterTimetable(project)].map(each => mostTrainsAt(station, each))),
  }),
)
