import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { amount, AMOUNT, duration, MINUTES, SECONDS, TIME } from '../../src-renderer/common/forms/typed-values'

describe('times', () => {
  it.each([
    ['7:05', '07:05'],
    ['0705', '07:05'],
    ['705', '07:05'],
    ['07.05', '07:05'],
    ['7h05', '07:05'],
    ['7', '07:00'],
    ['25:10', '25:10'],
    ['070530', '07:05:30'],
    ['100:15:00', '100:15'],
  ])('reads %s as %s', (typed, time) => expect(TIME.read(typed)).toBe(time))

  it.each(['7:5', '7:60', '0760', '-1:00', '7:05 pm', 'noon'])('refuses %s', typed => {
    expect(TIME.read(typed)).toBeUndefined()
  })
})

describe('durations', () => {
  it.each([
    ['5', 300, 5],
    ['1:30', 5400, 90],
    ['1,5 h', 5400, 5400],
    ['1h30', 5400, 5400],
    ['2 min 30', 150, 150],
    ['90s', 90, 90],
    ['45 minutes', 2700, 2700],
  ])('reads %s in a field of minutes and in one of seconds', (typed, inMinutes, inSeconds) => {
    expect([MINUTES.read(typed), SECONDS.read(typed)]).toEqual([inMinutes, inSeconds])
  })

  it.each(['-5', 'min', '5 days', '1.2.3', '99999 h'])('refuses %s', typed => {
    expect(MINUTES.read(typed)).toBeUndefined()
  })

  it('keeps a least value', () => expect(duration('s', 1).read('0')).toBeUndefined())

  it('reads back whatever it writes', () => {
    const readsBack = seconds => MINUTES.read(MINUTES.write(seconds)) === seconds
    fc.assert(fc.property(fc.nat(400_000), readsBack), { seed: 1 })
  })
})

describe('numbers', () => {
  it('takes a decimal comma and spaces', () => expect(['2,5', '30 000'].map(AMOUNT.read)).toEqual([2.5, 30_000]))
  it('does not guess at a comma that may separate thousands', () => expect(AMOUNT.read('30,000')).toBeUndefined())
  it('keeps to its range', () => {
    expect(['-1', '11', '1.5'].map(amount({ most: 10, whole: true }).read)).toEqual([undefined, undefined, undefined])
  })
})
