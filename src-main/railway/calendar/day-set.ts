// A set of days as bits, so that a train is stored once for a whole year. Plain data: it survives JSON and workers.
import type { Day } from './day'

/** Both days are included. */
export interface Period {
  from: Day
  until: Day
}

/** Bit `b` of `words[w]` is day `32 × (start + w) + b`. No word at either end is 0, so equal sets have equal fields. */
export interface DaySet {
  readonly start: number
  readonly words: readonly number[]
}

export const NO_DAYS: DaySet = { start: 0, words: [] }

const wordAt = ({ start, words }: DaySet, index: number): number =>
  index >= start && index < start + words.length ? words[index - start] : 0

export function daySetOf(days: Iterable<Day>): DaySet {
  const list = [...days]
  if (list.length === 0) return NO_DAYS
  const start = list.reduce((one, other) => Math.min(one, other)) >> 5
  const end = list.reduce((one, other) => Math.max(one, other)) >> 5
  const words = new Array<number>(end - start + 1).fill(0)
  for (const day of list) words[(day >> 5) - start] |= 1 << (day & 31)
  return { start, words }
}

/** The days of a period, or those of them that pass a test. */
export function daysIn({ from, until }: Period, test: (day: Day) => boolean = () => true): DaySet {
  const days: Day[] = []
  for (let day = from; day <= until; day++) if (test(day)) days.push(day)
  return daySetOf(days)
}

export function hasDay(set: DaySet, day: Day): boolean {
  return ((wordAt(set, day >> 5) >>> (day & 31)) & 1) === 1
}

/** In order. */
export function listDays({ start, words }: DaySet): Day[] {
  const days: Day[] = []
  words.forEach((word, index) => {
    for (let rest = word; rest !== 0; rest &= rest - 1) days.push((start + index) * 32 + lowestBit(rest))
  })
  return days
}

export function countDays({ words }: DaySet): number {
  let count = 0
  for (const word of words) for (let rest = word; rest !== 0; rest &= rest - 1) count++
  return count
}

/** The size of `daysInBoth`, without making it. */
export function countDaysInBoth(one: DaySet, other: DaySet): number {
  let count = 0
  for (let at = 0; at < one.words.length; at++)
    for (let rest = one.words[at] & wordAt(other, one.start + at); rest !== 0; rest &= rest - 1) count++
  return count
}

export const hasNoDays = ({ words }: DaySet): boolean => words.length === 0

/** From the first day to the last. Undefined for no days. */
export function spanOfDays({ start, words }: DaySet): Period | undefined {
  if (words.length === 0) return undefined
  const last = words.length - 1
  return { from: start * 32 + lowestBit(words[0]), until: (start + last) * 32 + 31 - Math.clz32(words[last]) }
}

export const daysInEither = (one: DaySet, other: DaySet): DaySet => combined(one, other, (a, b) => a | b)
export const daysInBoth = (one: DaySet, other: DaySet): DaySet => combined(one, other, (a, b) => a & b)
export const daysWithout = (one: DaySet, other: DaySet): DaySet => combined(one, other, (a, b) => a & ~b)

export function shiftedDays(set: DaySet, by: number): DaySet {
  return by === 0 ? set : daySetOf(listDays(set).map(day => day + by))
}

/** The same text for equal sets, to group by. */
export const keyOfDays = ({ start, words }: DaySet): string => `${start}:${words.join()}`

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word)

function combined(one: DaySet, other: DaySet, operation: (a: number, b: number) => number): DaySet {
  const [first, second] = [hasNoDays(one) ? other : one, hasNoDays(other) ? one : other]
  let start = Math.min(first.start, second.start)
  let end = Math.max(first.start + first.words.length, second.start + second.words.length)
  const wordOf = (index: number): number => operation(wordAt(one, index), wordAt(other, index))
  while (start < end && wordOf(start) === 0) start++
  while (start < end && wordOf(end - 1) === 0) end--
  if (start === end) return NO_DAYS
  const words: number[] = []
  for (let index = start; index < end; index++) words.push(wordOf(index))
  return { start, words }
}

export const isInPeriod = ({ from, until }: Period, day: Day): boolean => day >= from && day <= until
