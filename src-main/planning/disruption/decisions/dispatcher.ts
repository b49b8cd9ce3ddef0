// The decisions that need no search: what a dispatcher would do at once. Greedy construction, then repair: cuts are
// given up one train at a time, each train at most three times, until the stock balances or none is left to give up.
import { groupBy } from '../../../railway/group-by'
import type { Cost, Train } from '../../../railway/model/project'
import { LONG_HOLD } from '../../../railway/revision/long-holds'
import { assignStock, partsOf } from './assign-stock'
import { readyTimes, startOf } from './chains'
import { stretchKey, type Decision, type Handover, type Stretch } from './decision'
import { wholeOf, type Scope } from './scope'

/** Cuts each blocked train as close to the closure as it can turn, and turns it onto the first departure available. */
export function dispatchersRule(scope: Scope): Decision {
  return balanced(
    scope,
    scope.trains.flatMap(train => shortestCuts(scope, train)),
  )
}

/** Every train waits, unless the policy forbids it or its run is already dropped. */
export function waiting(scope: Scope): Decision {
  const mustBeCut = scope.trains.filter(train => !canWait(scope, train))
  return balanced(
    scope,
    mustBeCut.flatMap(train => shortestCuts(scope, train)),
  )
}

/** Each blocked train is cancelled from end to end, unless it has left. That asks least of the platforms. */
export function cancellingWhole(scope: Scope): Decision {
  const cuts = scope.trains.flatMap(train => {
    const [shortest, whole] = [shortestCuts(scope, train), wholeCut(scope, train)]
    return shortest.length > 0 && whole ? [whole] : shortest
  })
  return balanced(scope, cuts)
}

/** Cuts the trains that would be long in waiting, and lets the rest wait. Free running cannot see what their queue costs. */
export function cuttingLongWaits(scope: Scope): Decision {
  const waitsLong = (train: Train): boolean =>
    !canWait(scope, train) ||
    scope.running.run(train, wholeOf(train)).arrival > (train.calls.at(-1)?.arrival ?? 0) + LONG_HOLD
  return balanced(
    scope,
    scope.trains.filter(waitsLong).flatMap(train => shortestCuts(scope, train)),
  )
}

/** As much of an earlier decision as the project still allows. */
export function carriedOver(scope: Scope, { cuts, handovers }: Decision): Decision {
  const isAllowed = (cut: Stretch): boolean =>
    scope.stretchesOf(cut.train).some(each => stretchKey(each) === stretchKey(cut))
  return balanced(scope, cuts.filter(isAllowed), handovers)
}

function canWait(scope: Scope, train: Train): boolean {
  return scope.canRun(wholeOf(train)) && scope.running.run(train, wholeOf(train)).cost < Infinity
}

/** The shortest stretches that take the train past every closure that holds it. */
function shortestCuts(scope: Scope, train: Train): Stretch[] {
  const isTroubled = (part: Stretch): boolean => !scope.canRun(part) || scope.running.run(train, part).held.length > 0
  if (scope.stretchesOf(train.id).length === 0 || !isTroubled(wholeOf(train))) return []
  const stretches = scope
    .stretchesOf(train.id)
    .filter(({ first, last }) => scope.canEndAt(train, first) && scope.canEndAt(train, last))
    .sort((a, b) => a.last - a.first - (b.last - b.first))
  const cuts: Stretch[] = []
  for (let rest = wholeOf(train); rest.first < rest.last && isTroubled(rest);) {
    const [held = rest.last] = scope.running.run(train, rest).held
    const { first } = rest
    const cut = stretches.find(each => {
      if (each.first < first || !(scope.canRun(rest) ? each.last > held : scope.canRun({ ...rest, first: each.last })))
        return false
      return each.first === first || !isTroubled({ ...rest, last: each.first })
    })
    if (!cut) break
    const adjoining = cuts.at(-1)?.last === cut.first ? cuts.pop() : undefined
    cuts.push({ ...cut, first: adjoining?.first ?? cut.first })
    rest = { ...rest, first: cut.last }
  }
  return cuts
}

/**
 * Gives up cuts until all stock is accounted for. Such a train waits, ends its day or is cancelled whole, whichever is
 * cheapest. If even that leaves stock over, it waits after all.
 */
function balanced(scope: Scope, wanted: Stretch[], keep: Handover[] = []): Decision {
  let cuts = wanted
  const givenUp = new Set<string>()
  const endedShort = new Set<string>()
  const cheapest = (train: Train, cut: Stretch): Stretch[] | undefined =>
    givenUp.has(train.id) ? undefined : fallback(scope, train, endedShort.has(train.id) ? undefined : cut)
  const lastResort = (train: Train): Stretch[] | undefined => (canWait(scope, train) ? [] : undefined)
  for (;;) {
    const { handovers, unmatched } = assignStock(scope, cuts, keep)
    if (unmatched.length === 0) return { cuts, handovers }
    const stations = new Set(unmatched.map(end => scope.call(end).station))
    const bestOf = (insteadOf: typeof cheapest) => {
      const trials = [...groupBy(cuts, cut => cut.train)].flatMap(([id, own]) => {
        const train = scope.train(id)
        const isInvolved = own.some(({ first, last }) =>
          [first, last].some(call => stations.has(train.calls[call].station)),
        )
        const instead = isInvolved ? insteadOf(train, own[0]) : undefined
        if (!instead) return []
        const left = [...cuts.filter(cut => cut.train !== id), ...instead]
        const { departure = 0 } = train.calls[own[0].first]
        const endsShort = instead.some(({ first }) => first > 0)
        return [{ id, left, departure, endsShort, unmatched: assignStock(scope, left, keep).unmatched.length }]
      })
      // The latest train has the least to wait.
      return trials.sort((a, b) => a.unmatched - b.unmatched || b.departure - a.departure).at(0)
    }
    const best = bestOf(cheapest) ?? bestOf(lastResort)
    if (!best) return { cuts, handovers }
    const tried = best.endsShort ? endedShort : givenUp
    tried.add(best.id)
    cuts = best.left
  }
}

function wholeCut(scope: Scope, train: Train): Stretch | undefined {
  return scope.stretchesOf(train.id).find(cut => partsOf(train, [cut]).length === 0)
}

/** `cut` is where its stock might end the day, with all the rest of the train cancelled. */
function fallback(scope: Scope, train: Train, cut?: Stretch): Stretch[] | undefined {
  const toWait = canWait(scope, train) ? waitingCost(scope, train) : Infinity
  const whole = wholeCut(scope, train)
  const toCancel = whole ? scope.cancelCost(whole) : Infinity
  const rest =
    cut && cut.first > 0 && scope.canPutAway(startOf(cut), 'track')
      ? scope.stretchesOf(train.id).find(({ first, last }) => first === cut.first && last === train.calls.length - 1)
      : undefined
  if (rest && scope.cancelCost(rest) + scope.project.weights.shunt < Math.min(toWait, toCancel)) return [rest]
  if (whole && toCancel < toWait) return [whole]
  return toWait < Infinity ? [] : undefined
}

/** With what its delay costs the trains that its stock goes on to run, as far as they are not blocked themselves. */
function waitingCost(scope: Scope, train: Train): Cost {
  const chain = [wholeOf(train)]
  for (let next = scope.formedBy(train); next && scope.stretchesOf(next.id).length === 0; next = scope.formedBy(next))
    chain.push(wholeOf(next))
  const ready = readyTimes(scope, chain)
  return chain.reduce((sum, part, at) => sum + scope.running.run(scope.train(part.train), part, ready[at]).cost, 0)
}
