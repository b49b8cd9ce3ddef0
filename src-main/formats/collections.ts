import { groupBy } from '../railway/group-by'

export function pushTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

/** The first of the values with the least score. */
export function leastBy<Value>(values: Iterable<Value>, score: (value: Value) => number): Value | undefined {
  let best: Value | undefined
  let least = Infinity
  for (const value of values) {
    const own = score(value)
    if (best === undefined || own < least) [best, least] = [value, own]
  }
  return best
}

export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  return leastBy(groupBy(values, value => value).values(), group => -group.length)?.[0]
}

/** The value that `share` of the others lie below. */
export function quantile(values: readonly number[], share: number): number | undefined {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))]
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

/** Each value with the one after it. */
export function pairs<Value>(values: readonly Value[]): [Value, Value][] {
  return values.slice(1).map((next, index) => [values[index], next])
}
