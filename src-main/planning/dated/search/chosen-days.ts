// Which days a request with a `count` takes. Parts that do not touch are priced with and without it, and the choices are
// gone through from the cheapest up, until the price of the next rules it out.
import TinyQueue from 'tinyqueue'
import { groupBy } from '../../../railway/group-by'
import { connected } from '../stretches/connected'
import { isOptional, type Seed } from '../stretches/seeds'
import { cheapest, isUntried, outcomeAlone, rulesOutBetter, sumOf, type Knowledge, type Outcome } from './outcome'
import { outcomeWithSameTimes } from './same-times'
import { subsetsOf } from './subsets'

/** Past these, days are chosen one by one, and there is no proof. */
const MOST = { choicesOfAPart: 1000, steps: 300_000 }
const MOST_TRIED = 400

/** Some optional seeds, and what their part of the time line then costs if no times need agree. */
interface Choice extends Pick<Outcome, 'score' | 'bound' | 'open'> {
  seeds: Seed[]
  /** How many days of each request. */
  days: number[]
}

type Request = NonNullable<Seed['request']>['thing']

export function outcomeOfProject(knowledge: Knowledge): Outcome {
  const { partition } = knowledge
  const sharedBy = (part: Seed[]): Request[] =>
    part.flatMap(seed =>
      seed.request && (seed.request.thing.sameTimes || isOptional(seed)) ? [seed.request.thing] : [],
    )
  return sumOf(connected(partition.parts(), sharedBy).map(parts => outcomeOfParts(knowledge, parts)))
}

function outcomeOfParts(knowledge: Knowledge, parts: Seed[][]): Outcome {
  const requests = [
    ...new Set(parts.flat().flatMap(seed => (seed.request && isOptional(seed) ? [seed.request.thing] : []))),
  ]
  const outcomeWith = (chosen: Seed[]): Outcome => {
    const taken = new Set(chosen)
    return outcomeWithSameTimes(
      knowledge,
      parts.flatMap(part => stretchesWith(knowledge, part, taken)),
    )
  }
  if (requests.length === 0) return outcomeWith([])
  const groups = groupsOf(knowledge, parts, requests)
  if (!groups) return oneByOne(knowledge, parts, requests, outcomeWith)
  const untried = groups.flat().flatMap(({ open }) => open.filter(({ turns }) => turns === 0))

  const wanted = requests.map(({ count = 0 }) => count)
  const likeliest = inOrder(groups, wanted, choice => choice.score).next().value
  const tried = likeliest ? [outcomeWith(likeliest.seeds)] : []
  const open = new Set([...untried, ...tried.filter(isUntried).flatMap(outcome => outcome.open)])
  let bound = Infinity
  for (const { seeds, price } of inOrder(groups, wanted, choice => choice.bound)) {
    const best = tried.length > 0 ? cheapest(tried).score : Infinity
    if (
      tried.length > 0 &&
      (rulesOutBetter(price, best) || isUntried({ open: [...open] }) || tried.length > MOST_TRIED)
    ) {
      bound = Math.min(bound, price)
      break
    }
    const outcome = outcomeWith(seeds)
    tried.push(outcome)
    bound = Math.min(bound, outcome.bound)
    if (!rulesOutBetter(outcome.bound, Math.min(best, outcome.score))) for (const each of outcome.open) open.add(each)
  }
  return { ...(tried.length > 0 ? cheapest(tried) : { ...sumOf([]), score: Infinity }), bound, open: [...open] }
}

function stretchesWith({ partition }: Knowledge, part: Seed[], taken: ReadonlySet<Seed>): Outcome['stretches'] {
  return partition.stretchesOf(part.filter(seed => !isOptional(seed) || taken.has(seed)))
}

function choiceOf(knowledge: Knowledge, part: Seed[], seeds: Seed[], requests: Request[]): Choice & { kinds: string } {
  const stretches = stretchesWith(knowledge, part, new Set(seeds))
  const { score, bound, open } = sumOf(stretches.map(stretch => outcomeAlone(knowledge, stretch)))
  const days = requests.map(request => seeds.filter(seed => seed.request?.thing === request).length)
  return { seeds, days, score, bound, open, kinds: stretches.map(({ kind }) => kind).join() }
}

const together = (one: Choice, other: Choice): Choice => ({
  seeds: [...one.seeds, ...other.seeds],
  days: one.days.map((days, request) => days + other.days[request]),
  score: one.score + other.score,
  bound: one.bound + other.bound,
  open: [...new Set([...one.open, ...other.open])],
})

/** The choices for each group of equal parts. Among equal parts the earliest are taken, since it makes no difference. */
function groupsOf(knowledge: Knowledge, parts: Seed[][], requests: Request[]): Choice[][] | undefined {
  const fits = ({ days }: Choice): boolean => days.every((taken, request) => taken <= (requests[request].count ?? 0))
  const most = requests.reduce((sum, { count = 0 }) => sum + count, 0)
  const states = requests.reduce((product, { count = 0 }) => product * (count + 1), 1)
  const choicesByPart: ReturnType<typeof choiceOf>[][] = []
  for (const part of parts) {
    const subsets = subsetsOf(part.filter(isOptional), most, MOST.choicesOfAPart)
    if (!subsets) return undefined
    choicesByPart.push(subsets.map(seeds => choiceOf(knowledge, part, seeds, requests)).filter(fits))
  }
  const groups: Choice[][] = []
  let steps = 0
  for (const alike of groupBy(choicesByPart, choices => choices.map(({ kinds }) => kinds).join(' ')).values()) {
    let sums = alike[0].map((choice, last): { choice: Choice; last: number } => ({ choice, last }))
    for (const choices of alike.slice(1)) {
      sums = sums
        .flatMap(sum =>
          choices.slice(0, sum.last + 1).map((next, last) => ({ choice: together(sum.choice, next), last })),
        )
        .filter(({ choice }) => fits(choice))
      if (sums.length > MOST.choicesOfAPart) return undefined
    }
    steps += sums.length * states
    groups.push(sums.map(({ choice }) => choice))
  }
  return steps > MOST.steps ? undefined : groups
}

/** Every way to take the wanted days, a choice from each group, from the lowest price up. Of equals, the earliest first. */
function* inOrder(
  groups: Choice[][],
  wanted: number[],
  priceOf: (choice: Choice) => number,
): Generator<{ seeds: Seed[]; price: number }, undefined> {
  const less = (left: number[], { days }: Choice): number[] => left.map((count, request) => count - days[request])
  const known = new Map<string, number>()
  const leastFrom = (group: number, left: number[]): number => {
    if (left.some(count => count < 0)) return Infinity
    if (group === groups.length) return left.every(count => count === 0) ? 0 : Infinity
    const key = `${group} ${left.join()}`
    let least = known.get(key)
    if (least === undefined) {
      least = Math.min(...groups[group].map(choice => priceOf(choice) + leastFrom(group + 1, less(left, choice))))
      known.set(key, least)
    }
    return least
  }
  const first = { group: 0, left: wanted, seeds: [] as Seed[], paid: 0, price: leastFrom(0, wanted) }
  const queue = new TinyQueue(
    first.price < Infinity ? [first] : [],
    (a, b) =>
      a.price - b.price || b.group - a.group || b.seeds.length - a.seeds.length || dateOf(a.seeds) - dateOf(b.seeds),
  )
  for (let way = queue.pop(); way; way = queue.pop()) {
    if (way.group === groups.length) yield way
    for (const choice of groups.at(way.group) ?? []) {
      const [group, left, paid] = [way.group + 1, less(way.left, choice), way.paid + priceOf(choice)]
      const price = paid + leastFrom(group, left)
      if (price < Infinity) queue.push({ group, left, paid, price, seeds: [...way.seeds, ...choice.seeds] })
    }
  }
}

const dateOf = (seeds: Seed[]): number => seeds.reduce((sum, { day }) => sum + day, 0)

/** Each request takes the days on which it costs least by itself. */
function oneByOne(
  knowledge: Knowledge,
  parts: Seed[][],
  requests: Request[],
  outcomeWith: (chosen: Seed[]) => Outcome,
): Outcome {
  const priced = parts.flatMap(part => {
    const without = choiceOf(knowledge, part, [], requests)
    return part.filter(isOptional).map(seed => {
      const { score, open } = choiceOf(knowledge, part, [seed], requests)
      return { seed, price: score - (without.score < Infinity ? without.score : 0), open: [...open, ...without.open] }
    })
  })
  const chosen = requests.flatMap(request =>
    priced
      .filter(({ seed }) => seed.request?.thing === request)
      .sort((a, b) => a.price - b.price || 0)
      .slice(0, request.count),
  )
  const untried = priced.flatMap(({ open }) => open).filter(({ turns }) => turns === 0)
  if (untried.length > 0) return { ...sumOf([]), score: Infinity, open: [...new Set(untried)] }
  return { ...outcomeWith(chosen.map(({ seed }) => seed)), bound: 0 }
}
