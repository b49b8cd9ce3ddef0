import { DROP_COST, type Problem } from './problem'

/**
 * From bounds on each train that add up, and for each number of trains left out: what the rest cost at least, in any
 * plan that leaves out no more. It is as if the dearest were those left out.
 */
export function boundsOnRest({ trains }: Problem, ofTrains: ArrayLike<number>): number[] {
  const optional: number[] = []
  let sum = 0
  trains.optional.forEach((isOptional, train) => {
    if (isOptional) optional.push(ofTrains[train] > DROP_COST / 2 ? Infinity : ofTrains[train])
    else sum += ofTrains[train]
  })
  const sums = [sum, ...optional.sort((one, other) => one - other || 0).map(bound => (sum += bound))]
  let least = Infinity
  return sums.reverse().map(each => (least = Math.min(least, each)))
}
