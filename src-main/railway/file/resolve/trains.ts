import { daysInBoth, hasNoDays, NO_DAYS, shiftedDays } from '../../calendar/day-set'
import { formatClock, parseOptionalTime, parseTime } from '../../calendar/time'
import { daysToTurn } from '../../dates/links'
import type { Call, Train } from '../../model/project'
import type { Network } from '../../routes/routes'
import { quoted, type FaultList } from '../fault-list'
import { LIMITS } from '../limits'
import type { ProjectFile, TrainEntry, TrainRequestEntry } from '../project-file'
import { checkMasterTimes, resolveCalls } from './calls'
import type { DaysReader } from './dates/days'
import { later, repeatCount, repeatId } from './repeats'

export function resolveTrain(file: ProjectFile, entry: TrainEntry | TrainRequestEntry, calls: Call[]): Train {
  const categoryWeight = file.weights?.categories?.find(({ category }) => category === entry.category)?.weight
  return {
    id: entry.id,
    number: entry.number,
    category: entry.category,
    operator: entry.operator,
    length: entry.length ?? 0,
    passenger: entry.passenger ?? true,
    weight: (entry.weight ?? 1) * (categoryWeight ?? 1),
    locked: entry.locked ?? false,
    brakeLoss: entry.brakeLoss ?? 0,
    startLoss: entry.startLoss ?? 0,
    buffer: entry.buffer ?? 0,
    stock: typeof entry.stock === 'string' ? entry.stock : (entry.category ?? ''),
    forms: undefined,
    calls,
    otherRoutes: [],
  }
}

/** The master timetable, with each repeat as a train of its own. */
export function resolveMaster(file: ProjectFile, network: Network, faults: FaultList, days?: DaysReader): Train[] {
  const counts = file.trains.map(({ repeat, calls }) => repeatCount(repeat, parseOptionalTime(calls[0].departure) ?? 0))
  const total = (size: (entry: TrainEntry) => number): number =>
    file.trains.reduce((sum, entry, index) => sum + counts[index] * size(entry), 0)
  faults.refuseOver(
    LIMITS.trains,
    total(() => 1),
    ['trains'],
    'trains, repeats included,',
  )
  faults.refuseOver(
    LIMITS.calls,
    total(entry => entry.calls.length),
    ['trains'],
    'calls, repeats included,',
  )

  const ids = new Set<string>()
  faults.addDuplicates(['trains'], file.trains, 'train', ids)
  const patterns = file.trains.map((entry, index) => {
    const path = ['trains', index]
    const calls = resolveCalls(network, entry.calls, [...path, 'calls'], faults)
    checkMasterTimes(calls, [...path, 'calls'], faults)
    const pattern = [resolveTrain(file, entry, calls)]
    if (entry.importedAs !== undefined) pattern[0].source = entry.importedAs
    if (days) pattern[0].days = days.optional(entry.days, [...path, 'days'])
    if (!entry.repeat) return pattern

    const first = calls[0].departure ?? 0
    if (parseTime(entry.repeat.until) < first)
      faults.add([...path, 'repeat', 'until'], `is before the train's first departure, ${formatClock(first)}`)
    for (let copy = 1; copy < counts[index]; copy++) {
      const id = repeatId(entry.id, copy)
      if (ids.has(id)) faults.add([...path, 'repeat'], `its repeat would take the id of another train, ${quoted(id)}`)
      const by = copy * entry.repeat.every
      const shifted = calls.map(call => ({
        ...call,
        arrival: later(call.arrival, by),
        departure: later(call.departure, by),
      }))
      pattern.push({ ...pattern[0], id, calls: shifted })
    }
    return pattern
  })
  linkPlannedTurns(file, patterns, faults)
  return patterns.flat()
}

/** Where both trains repeat, each repeat forms the one that lies as many repeats after the train named. */
function linkPlannedTurns(file: ProjectFile, patterns: Train[][], faults: FaultList): void {
  if (file.trains.every(({ forms }) => forms === undefined)) return
  const onwardFrom = new Map(patterns.flatMap(pattern => pattern.map(({ id }, at) => [id, { pattern, at }] as const)))
  const formedBy = new Map<string, Train[]>()
  file.trains.forEach(({ forms, inferred }, index) => {
    if (forms === undefined) return
    const path = ['trains', index, 'forms']
    const onward = onwardFrom.get(forms)
    if (!onward) return faults.add(path, `there is no train ${quoted(forms)}`)
    for (const [copy, train] of patterns[index].entries()) {
      const next = onward.pattern.at(onward.at + copy)
      if (!next) return
      const cause = whyNoTurn(train, next, formedBy.get(next.id)?.find(other => formsSameRun(train, other, next))?.id)
      if (cause) return faults.add(path, cause)
      train.forms = next.id
      if (inferred?.includes('forms')) train.isTurnGuessed = true
      formedBy.set(next.id, [...(formedBy.get(next.id) ?? []), train])
    }
  })
}

/** With a period, several trains may form one, each on its own days. */
function formsSameRun(one: Train, other: Train, next: Train): boolean {
  if (!next.days) return true
  const [own, others] = [one, other].map(train => shiftedDays(train.days ?? NO_DAYS, daysToTurn(train, next)))
  return !hasNoDays(daysInBoth(next.days, daysInBoth(own, others)))
}

function whyNoTurn(train: Train, next: Train, rival: string | undefined): string | undefined {
  const { station, arrival = 0, track } = train.calls[train.calls.length - 1]
  const { station: origin, departure = Infinity, track: nextTrack = track } = next.calls[0]
  if (next === train) return 'a train cannot form itself'
  if (rival !== undefined) return `train ${rival} already forms train ${next.id}`
  if (origin !== station) return `train ${next.id} starts at ${origin}, but train ${train.id} ends at ${station}`
  const isNextDays = train.days !== undefined && departure < arrival
  if (!isNextDays && (departure < arrival || departure === train.calls[0].departure))
    return `train ${next.id} leaves at ${formatClock(departure)}, before train ${train.id} is in at ${formatClock(arrival)}`
  if (track !== undefined && track !== nextTrack)
    return `a turn holds one track, but train ${train.id} arrives on ${track} and train ${next.id} leaves from ${nextTrack}`
  return undefined
}
