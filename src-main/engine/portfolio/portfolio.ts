// A portfolio of named subsolvers that take turns on one thread. SolverTurns are measured in counted work, so under a work
// limit their order depends on the seed alone. Every thread searches, and one also proves.
import { MilpSolver, offerHint } from '../milp/milp-solver'
import { isBasic } from '../milp/model/submodel'
import { LocalSearch } from '../neighbourhoods/local-search'
import { Parts } from '../parts/parts'
import { Passages } from '../paths/passages/passages'
import { boundsOnRest } from '../problem/bounds-on-rest'
import { costOfPlaced } from '../problem/cost'
import { hasChainedLanes } from '../problem/traits'
import { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { TreeProver } from '../tree/tree-prover'
import { PARTS, PORTFOLIO } from '../tuning'
import type { LocalState } from './local-state'
import type { SharedState, Subsolver } from './shared-state'
import { SubsolverState } from './subsolver-state'
import type { SolveTask, WorkerSlot } from './task'

export type SubsolverName = 'hint' | 'relaxation' | 'search' | 'passages' | 'parts' | 'tree' | 'milp'

interface Member<Solver extends Subsolver = Subsolver> {
  solver: Solver
  shared: SubsolverState
}

interface SolverTurn {
  member: Member
  work: number
}

/** Yields turns, and hears of each whether its subsolver has more to do. */
type SolverTurns<Result = void> = Generator<SolverTurn, Result, boolean>

/** The subsolvers of the thread that proves, and how far they have come. */
interface Proof {
  relaxation: SingleTrainRelaxation
  search: Member
  tree: Member<TreeProver>
  /** Among fixed trains the passages do its work. */
  parts?: Member
  /** The provers' work so far. */
  work: number
  /** Negative where the search has overrun its last turn. */
  owedToSearch: number
}

export class Portfolio {
  constructor(
    private readonly task: SolveTask,
    private readonly state: LocalState,
    private readonly slot: Omit<WorkerSlot, 'channelName'> = { thread: 0, threads: 1 },
  ) {}

  /** Gives out turns until the solve is over. */
  async run(): Promise<void> {
    const { solver } = this.task.options
    const turns = solver === 'milp' ? this.milpAlone() : this.searchAndProve(solver === 'both')
    for (let turn = turns.next(); !turn.done && !this.state.isOver(); turn = turns.next(take(turn.value))) {
      await turn.value.member.solver.load?.()
    }
  }

  /** The same without HiGHS, which is all that has to be waited for. */
  runInPlace(): void {
    const turns = this.searchAndProve(false)
    for (let turn = turns.next(); !turn.done && !this.state.isOver();) turn = turns.next(take(turn.value))
  }

  private *searchAndProve(hasHighs: boolean): SolverTurns {
    const { problem } = this.task
    const { thread, threads } = this.slot
    const relaxation = this.relax()
    // Among fixed trains the proof is also the quickest way to the best plan, so it does not wait for a second thread.
    const isProver = threads === 1 || thread === (relaxation.isTimetableFixed ? 0 : 1)
    const proves = isProver && !this.task.onlyImproves
    const isFollower = proves && thread > 0
    const search = this.enlist(
      'search',
      shared => new LocalSearch(relaxation, shared, this.seed, this.task, isFollower),
    )
    if (proves) {
      const tree = this.enlist('tree', shared => new TreeProver(relaxation, shared))
      const parts = relaxation.isTimetableFixed
        ? undefined
        : this.enlist('parts', shared => new Parts(relaxation, shared, isFollower ? PARTS.visitsOnTrust : 0))
      const proof = { relaxation, search, tree, parts, work: 0, owedToSearch: 0 }
      yield* this.searchFor(proof, 1)
      if (this.task.options.passages ?? true) {
        const passages = this.enlist('passages', shared => new Passages(problem, shared))
        // Where other trains move too, or a change of track reaches far, the passages may be slow and prove little.
        const hasRival = !relaxation.isTimetableFixed || hasChainedLanes(problem)
        while (yield* this.proveFor(proof, passages, PORTFOLIO.turn)) if (hasRival) yield* this.race(proof)
      }
      if (hasHighs) yield* this.raceAndMilp(proof)
      else for (;;) if (!(yield* this.race(proof))) yield { member: search, work: 1 }
    }
    yield { member: search, work: Infinity }
  }

  /** A turn each for the parts and the tree, much the longer for the one with the better bound. Returns whether either has more to do. */
  private *race(proof: Proof): SolverTurns<boolean> {
    const { tree, parts } = proof
    const { turn, lead } = PORTFOLIO
    const hasParts = parts && (yield* this.proveFor(proof, parts, arePartsAhead(proof) ? lead * turn : turn))
    const hasTree = yield* this.proveFor(proof, tree, hasParts && !arePartsAhead(proof) ? lead * turn : turn)
    return hasTree || Boolean(hasParts)
  }

  /** Phases of doubling length. HiGHS cannot pause, so each of its phases is one turn. The search gets what it leaves. */
  private *raceAndMilp(proof: Proof): SolverTurns {
    const milp = this.enlistMilp()
    for (let phase = PORTFOLIO.firstPhase; ; phase *= 2) {
      const raceEnds = proof.work + phase
      const isMidRound = (): boolean => proof.tree.solver.isInRound && !arePartsAhead(proof)
      while ((proof.work < raceEnds || isMidRound()) && (yield* this.race(proof)));
      const isBehind = arePartsAhead(proof) && milp.shared.ownBound < this.state.bound
      if (isBehind && proof.work >= raceEnds && proof.work < PORTFOLIO.milpWaits) continue
      const work = isBehind ? phase / PORTFOLIO.lead : phase
      const milpEnds = proof.work + work
      if (this.state.secondsLeft() > PORTFOLIO.highsWarmUp)
        yield* this.proveFor(proof, milp, Math.min(work, this.shareOf(proof) * this.state.workLeft()))
      yield* this.searchFor(proof, Math.max(0, milpEnds - proof.work))
    }
  }

  private *milpAlone(): SolverTurns {
    const { problem, options, hint } = this.task
    const shared = this.stateOf('hint')
    if (hint) shared.takeTurn(Infinity, () => offerHint(problem, hint, shared))
    if (options.passages ?? !isBasic(options))
      yield { member: this.enlist('passages', shared => new Passages(problem, shared)), work: Infinity }
    yield { member: this.enlistMilp(), work: Infinity }
  }

  /** One turn of a prover, and then the search's share. Returns whether the prover has more to do. */
  private *proveFor(proof: Proof, prover: Member, work: number): SolverTurns<boolean> {
    const before = this.state.spent
    const hasMore = yield { member: prover, work }
    const spent = this.state.spent - before
    proof.work += spent
    const headStart = proof.relaxation.isTimetableFixed ? PORTFOLIO.passagesHeadStart : 0
    if (proof.work > headStart) yield* this.searchFor(proof, spent * (1 / this.shareOf(proof) - 1))
    return hasMore
  }

  private *searchFor(proof: Proof, work: number): SolverTurns {
    proof.owedToSearch += work
    if (proof.owedToSearch <= 0) return
    const before = this.state.spent
    yield { member: proof.search, work: proof.owedToSearch }
    proof.owedToSearch -= this.state.spent - before
  }

  /** The share of the thread that the provers deserve. */
  private shareOf(proof: Proof): number {
    const { relaxation, work } = proof
    const { best, bound } = this.state
    const { shares, farOff, outOfReach } = PORTFOLIO
    if (relaxation.troubled().length > outOfReach.trains) return outOfReach.share
    const share = shares[this.slot.threads === 1 ? 'alone' : 'amongOthers']
    const leavesMore = (gap: number): boolean => best !== undefined && best.cost - bound > gap * costOfPlaced(best.cost)
    if (work <= farOff.work || !leavesMore(farOff.gap)) return share.hopeful
    return arePartsAhead(proof) && !leavesMore(farOff.gapOfParts) ? share.rising : share.farOff
  }

  private get seed(): number {
    return this.task.seed * 1000 + this.slot.thread
  }

  private relax(): SingleTrainRelaxation {
    const shared = this.stateOf('relaxation')
    const relaxation = shared.takeTurn(Infinity, () => new SingleTrainRelaxation(this.task.problem))
    shared.offerBound(relaxation.bound, boundsOnRest(relaxation.problem, relaxation.leastCost))
    return relaxation
  }

  private enlistMilp(): Member {
    const { problem, options } = this.task
    const milpSeed = (options.milpSeed + this.seed) % 2 ** 31
    return this.enlist('milp', shared => new MilpSolver(problem, shared, { ...options, milpSeed }))
  }

  private enlist<Solver extends Subsolver>(name: SubsolverName, make: (shared: SharedState) => Solver): Member<Solver> {
    const shared = this.stateOf(name)
    return { solver: make(shared), shared }
  }

  private stateOf(subsolver: SubsolverName): SubsolverState {
    return new SubsolverState(this.state, { subsolver, thread: this.slot.thread })
  }
}

const arePartsAhead = ({ parts, tree }: Proof): boolean =>
  parts !== undefined && parts.shared.ownBound > tree.shared.ownBound

const take = ({ member: { solver, shared }, work }: SolverTurn): boolean =>
  shared.takeTurn(work, () => solver.advance())
