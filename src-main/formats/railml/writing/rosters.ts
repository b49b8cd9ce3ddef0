// Turns as one roster: a block for each train, and a circulation for each block that follows it on some days.
import { daysWithout, hasNoDays } from '../../../railway/calendar/day-set'
import { groupBy } from '../../../railway/group-by'
import type { Calendar } from './calendar'
import type { Ids } from './ids'
import { runningParts, type WrittenLink } from './written-links'
import type { WrittenTrain } from './written-trains'
import { xmlLines as xml, xmlList } from './xml'

export function rosterLines(turns: WrittenLink[], ids: Ids, calendar: Calendar): string[] | undefined {
  if (turns.length === 0) return undefined
  const trains = [...new Set(turns.flatMap(({ from, to }) => [from.train, to.train]))]
  const onward = groupBy(turns, ({ from }) => from.train)
  const blockParts = trains
    .flatMap(runningParts)
    .map(part =>
      xml('blockPart', { id: ids.of('work', part), trainPartRef: ids.of('part', part), mission: 'timetable' }),
    )
  const block = (train: WrittenTrain): string[] =>
    xml(
      'block',
      { id: ids.of('block', train), code: train.number },
      runningParts(train).flatMap((part, at) =>
        xml('blockPartSequence', { sequence: at + 1 }, xml('blockPartRef', { ref: ids.of('work', part) })),
      ),
    )
  const circulations = (train: WrittenTrain): string[][] => {
    const [blockRef, own] = [ids.of('block', train), onward.get(train) ?? []]
    const turning = own.map(({ from, to }) =>
      xml('circulation', {
        blockRef,
        operatingPeriodRef: calendar.refTo(from.days),
        nextBlockRef: ids.of('block', to.train),
        nextOperatingPeriodRef: calendar.refTo(to.days),
      }),
    )
    const left = train.days && own.reduce((days, { from }) => daysWithout(days, from.days), train.days)
    const alwaysTurns = left ? hasNoDays(left) : own.length > 0
    return alwaysTurns
      ? turning
      : [...turning, xml('circulation', { blockRef, operatingPeriodRef: calendar.refTo(left) })]
  }
  const rostering = xml(
    'rostering',
    { id: ids.free('turns'), scope: 'timetable' },
    xmlList('blockParts', blockParts),
    xmlList('blocks', trains.map(block)),
    xmlList('circulations', trains.flatMap(circulations)),
  )
  return xml('rosterings', {}, rostering)
}
