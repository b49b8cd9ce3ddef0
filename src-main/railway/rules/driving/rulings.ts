// What the planner has ruled without naming a time: that a train is cancelled, that it runs, or that it goes first.
import { withTrains } from '../../adjust/some-trains'
import { formatClock } from '../../calendar/time'
import { eventsOf } from '../../model/events'
import { departsFrom, journeysOf, type Journey } from '../../model/journeys'
import { cancelledByHand } from '../../model/pins'
import type { Project, Train } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { costOf, type CostBreakdown } from '../cost'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'
import { pinnedCall } from './pins'

type Judge = (project: Project, timetable: Timetable) => { faults: Fault[]; cost: CostBreakdown }

export function isKeptRunning({ pins }: Project, { id }: Train): boolean {
  return pins.some(({ train, runs }) => runs === true && train === id)
}

/** An order is void where either train does not run over the section. */
export function orderFaults(project: Project, journeys: readonly Journey[]): Fault[] {
  return project.pins.flatMap(pin => {
    if (pin.before === undefined) return []
    const [first, second] = [pin.train, pin.before].map(id => journeys.find(({ train }) => train.id === id))
    if (!first || !second) return []
    const call = pinnedCall(first.planned, pin)
    const section = first.planned[call]?.run?.section
    const other = second.planned.findIndex(({ run }) => run && run.section === section)
    if (other < 0 || !departsFrom(first.revised, call) || !departsFrom(second.revised, other)) return []
    const [{ departure: own = 0 }, { departure: others = 0 }] = [first.revised[call], second.revised[other]]
    if (own < others) return []
    const what = `enters at ${formatClock(own)}, but is to go before train ${pin.before}, which enters at ${formatClock(others)}`
    return [{ ...journeyFault(project, first, 'pin', 'section', call, what), trains: [pin.train, pin.before] }]
  })
}

/** Such a train must be cancelled whole, and is paid for. The others are judged as if the master did not have it. */
export function checkWithCancelled(project: Project, timetable: Timetable, judge: Judge): ReturnType<Judge> {
  const cancelled = cancelledByHand(project.pins)
  const journeys = journeysOf(project, timetable)
  const stillRunning = project.trains
    .filter(({ id }) => cancelled.has(id))
    .filter(({ id }) => {
      const listed = journeys.filter(({ train }) => train.id === id)
      return listed.length !== 1 || listed[0].revised.some((_, call) => departsFrom(listed[0].revised, call))
    })
    .map(({ id }): Fault => ({
      rule: 'pin',
      message: `Train ${id} is to be cancelled whole, but is not.`,
      trains: [id],
    }))
  const { faults } = judge(
    withTrains(project, id => !cancelled.has(id)),
    { ...timetable, trains: timetable.trains.filter(({ id }) => !cancelled.has(id)) },
  )
  const cost = costOf(project, timetable, journeys, eventsOf(project, timetable, journeys))
  return { faults: [...stillRunning, ...faults], cost }
}
