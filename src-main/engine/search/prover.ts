import { copyPlan } from '../plan'
import { DROP_COST } from '../problem'
import { costOfPlaced, LEAST_GAIN, type Race } from '../race'
import type { Path } from './board'
import type { Choice, Ideal } from './ideal'
import { Freedom, releaseWhole, type Release } from './tree/draft'

/** One route, or none, for each train that has a choice, and how far the search of that case has come. */
interface Case {
  releases: Release[]
  bound: number
  /** By how much the next round raises the bound. */
  stride: number
  lastWork: number
}

const MOST_CASES = 4096
const BREADTH = Number(process.env.PB ?? 24)
/** The work of a round aims to be this many times that of the round before. */
const GROWTH = 4

/**
 * Searches the whole problem, in rounds. Each round shows that no plan is under a threshold, which is then a true
 * bound, or finds the best plan that is.
 */
export class Prover {
  private cases?: Case[]
  private isStuck = false

  constructor(
    private readonly ideal: Ideal,
    private readonly race: Race,
  ) {}

  /** Searches one round. `pause` is called at each node: it may do other work, and ends the round by returning true. */
  round(pause: () => boolean): 'raised' | 'paused' | 'unable' {
    const { race, ideal } = this
    this.cases ??= ideal.areRoutesListed ? this.listCases() : undefined
    if (!this.cases || this.isStuck) return 'unable'
    const open = this.cases.reduce((least, one) => (one.bound < least.bound ? one : least))
    const { timing } = ideal.tree.draft
    let counted = 0
    let isPaused = false
    const outcome = ideal.tree.run({
      releases: open.releases,
      others: Freedom.free,
      cutoff: this.threshold(open),
      gain: LEAST_GAIN,
      breadth: BREADTH,
      onPlan: paths => this.offer(paths),
      shouldStop: work => {
        race.spend((work - counted) / 40)
        counted = work
        isPaused = pause() || race.isOver()
        timing.cutoff = Math.min(timing.cutoff, this.target)
        return isPaused
      },
    })
    if (!outcome.isComplete) {
      this.isStuck = !isPaused
      return 'paused'
    }
    const growth = Math.max(1.01, outcome.work / open.lastWork)
    open.stride *= Math.min(2, Math.max(0.5, Math.log(GROWTH) / Math.log(growth)))
    open.lastWork = Math.max(outcome.work, 100_000)
    open.bound = outcome.cutoff
    if (process.env.DEBUG) console.error('round', outcome.cutoff, outcome.work, race.secondsLeft())
    race.offerBound(Math.min(...this.cases.map(({ bound }) => bound)))
    return 'raised'
  }

  private get target(): number {
    return (this.race.best?.cost ?? Infinity) - LEAST_GAIN
  }

  private threshold(open: Case): number {
    const { target } = this
    // While a plan with fewer trains left out may exist, any such plan will do.
    if (target - open.bound > DROP_COST / 2) return target
    open.stride ||= Math.max(1, (target - open.bound) / 16)
    const threshold = open.bound + open.stride
    return target - threshold < Math.max(open.stride / 2, 0.002 * costOfPlaced(target)) ? target : threshold
  }

  private offer(paths: Path[]): void {
    const { board } = this.ideal
    const old = board.putAll(paths)
    const plan = copyPlan(board.plan)
    board.putAll(old)
    this.race.offerPlan(plan)
  }

  /** The cases that could beat the best plan. Undefined if there are too many. */
  private listCases(): Case[] | undefined {
    const { ideal, target } = this
    let partial: { picks: [number, Choice][]; bound: number }[] = [{ picks: [], bound: ideal.bound }]
    for (const [train, choices] of ideal.choices) {
      partial = partial
        .flatMap(({ picks, bound }) =>
          choices.map(choice => ({
            picks: [...picks, [train, choice] as [number, Choice]],
            bound: bound + choice.cost - choices[0].cost,
          })),
        )
        .filter(({ bound }, index) => index === 0 || bound < target)
      if (partial.length > MOST_CASES) return undefined
    }
    const troubled = ideal.troubled().filter(train => !ideal.choices.has(train))
    const always = troubled.map(train => releaseWhole(train, ideal.routeOf(train)))
    return partial.map(({ picks, bound }) => ({
      releases: [...picks.map(([train, { route }]) => releaseWhole(train, route)), ...always],
      bound,
      stride: 0,
      lastWork: 100_000,
    }))
  }
}
