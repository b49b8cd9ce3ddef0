// Prioritised planning: whole trains, one after another, through the safe intervals that the earlier ones leave. Those
// with the least room to move go first, and a train that is already under way holds its place until its turn.
// Invariant: the trains placed so far have no conflict.
import { isRunnable } from '../../paths/lone-paths'
import type { PathSearch } from '../../paths/path-search'
import { leftOut, pathIn, stepsOf, type Schedule, type Path } from '../../paths/schedule'
import type { Plan, Starts } from '../../problem/plan'
import type { Problem } from '../../problem/problem'
import { tiesOfTrain, waitingFor } from '../../problem/ties'
import type { Random } from '../../random'
import type { SingleTrainRelaxation } from '../../tree/single-train-relaxation'

export interface InsertionOptions {
  /** Its paths are used where they fit. */
  hint?: Plan
  /** Shuffles the order a little, and the times of the trains that have a window. */
  isVaried?: boolean
  /** Leaves the trains that are in no one's way on their relaxed paths, so that the work follows the trouble. */
  isLocal?: boolean
  /** Optional trains that are left out. */
  without?: readonly number[]
  /** Called with each train as it is placed. It may change the schedule. */
  settle?: (train: number) => void
}

export class Insertion {
  visits = 0
  private readonly problem: Problem
  /** How often each train has found no path. It then goes sooner, and holds its place for longer. */
  private readonly failures: Int32Array
  private mostFailures = 0
  private readonly holds = new Map<number, Path>()
  /** For steps that must wait for a train which has found no path because they had gone: when that train is in. */
  private readonly notBefore = new Map<number, number>()

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
    private readonly paths: PathSearch,
    private readonly random: Random,
    private readonly likelyStarts: Starts,
  ) {
    this.problem = schedule.problem
    this.failures = new Int32Array(schedule.problem.trains.count)
  }

  /** Fills the schedule anew. If it fails, another try will differ. */
  build(shouldStop: () => boolean, options: InsertionOptions): boolean {
    const { hint, isVaried = false, isLocal = false, without = [], settle } = options
    const { schedule, problem } = this
    const starts = isVaried ? this.anyStarts() : this.likelyStarts
    const trains = isLocal ? this.troubledAt(starts, without) : [...schedule.paths.keys()]
    const queue = this.order(
      trains.filter(train => !without.includes(train)),
      isVaried,
    )
    if (isLocal) schedule.copy(this.relaxation.schedule)
    else schedule.clear()
    for (const train of [...queue, ...without]) schedule.put(leftOut(train))
    this.visits += problem.steps.count
    for (const train of queue) this.hold(train, hint)
    const { notBefore } = this
    notBefore.clear()
    let triesLeft = 20 + 2 * this.holds.size + 2 * problem.ties.price.filter(price => price === Infinity).length
    const firstRound = queue.length
    for (let turn = 0; turn < queue.length && triesLeft >= 0 && !shouldStop(); turn++) {
      const train = queue[turn]
      if (hint && turn < firstRound && this.goesLast(train, hint)) {
        queue.push(train)
        continue
      }
      this.release(train)
      this.visits += 10 * this.relaxation.schedule.paths[train].options.length
      const waiting = this.mustWait(train) ? this.paths.findAny({ train, notBefore }) : undefined
      const hinted = hint && !waiting && this.hintedPath(train, hint)
      if (hinted && schedule.tryPut(hinted)) continue
      const path =
        waiting ??
        (starts.has(train) ? this.paths.findAny({ train, from: starts.get(train) }) : undefined) ??
        this.relaxedPath(train) ??
        this.paths.findAny({ train })
      if ((path && schedule.tryPut(path)) || problem.trains.optional[train]) {
        if (this.holds.size === 0) settle?.(train)
        continue
      }
      triesLeft--
      this.mostFailures = Math.max(this.mostFailures, ++this.failures[train])
      queue.splice(turn + 1, 0, ...this.makeRoomFor(train))
    }
    for (const train of [...this.holds.keys()]) this.release(train)
    return schedule.paths.every(({ train }) => schedule.has(train) || problem.trains.optional[train])
  }

  private order(queue: readonly number[], isVaried: boolean): number[] {
    const { trains, steps } = this.problem
    const { soonest, journey, usualJourney } = this.schedule.traits
    const isRetry = isVaried || this.mostFailures > 0
    const keys = queue.map(train => {
      const route = this.relaxation.routeOf(train)
      const room = route.reduce((least, step) => Math.min(least, steps.latest[step] - soonest[step]), Infinity)
      const isHeld = this.holdOf(train) !== undefined
      const setOff = soonest[route.at(-1) ?? trains.firstStep[train]] - journey[train]
      const isBound = trains.optional[train] || steps.latest[route.at(-1) ?? 0] < Infinity
      const noise = isRetry ? this.random.fraction() * usualJourney * (isHeld ? 1 : 0.1) : 0
      return {
        train,
        room: isBound ? room - trains.optional[train] / 2 : Number.MAX_VALUE,
        isHeld,
        time: setOff + noise,
      }
    })
    keys.sort(
      (one, other) => one.room - other.room || Number(other.isHeld) - Number(one.isHeld) || one.time - other.time,
    )
    return keys.map(({ train }) => train)
  }

  /** A train that needs a new path, and can wait for one, would otherwise take that of a later train, and so on down the line. */
  private goesLast(train: number, hint: Plan): boolean {
    const { trains, steps } = this.problem
    const isBound = trains.optional[train] || steps.latest[this.relaxation.routeOf(train).at(-1) ?? 0] < Infinity
    if (isBound || this.holds.has(train) || tiesOfTrain(this.problem, train).length > 0) return false
    if (this.hintedPath(train, hint)) return false
    return this.relaxation.troubled().includes(train) || !this.relaxedPath(train)
  }

  private mustWait(train: number): boolean {
    const { problem, notBefore } = this
    return notBefore.size > 0 && tiesOfTrain(problem, train).some(tie => notBefore.has(problem.ties.second[tie]))
  }

  /** Two trains that wait for each other would otherwise each leave too soon in turn, for ever. */
  private noteAwaited(path: Path): void {
    const { ties } = this.problem
    const route = stepsOf(this.problem, path)
    for (const tie of tiesOfTrain(this.problem, path.train)) {
      const due = path.starts[route.indexOf(ties.first[tie])] + ties.gap[tie]
      if (ties.price[tie] === Infinity && due < Infinity) this.notBefore.set(ties.second[tie], due)
    }
  }

  private anyStarts(): Starts {
    const { relaxation, random } = this
    const starts = new Map<number, number>()
    for (const train of relaxation.optionalTrains) {
      const from = relaxation.anyStart(train, random)
      if (from !== undefined) starts.set(train, from)
    }
    return starts
  }

  /** A train that is moved in its window finds no room unless those that it meets there are lifted too. */
  private troubledAt(starts: Starts, without: readonly number[]): number[] {
    const { relaxation } = this
    if (relaxation.isTimetableFixed) return relaxation.troubled()
    const met = [...starts].flatMap(([train, from]) => {
      const path = without.includes(train) ? undefined : this.paths.findAny({ train, from, ignores: () => true })
      return path ? [train, ...relaxation.schedule.trainsInTheWay(path)] : []
    })
    return [...new Set([...relaxation.troubled(), ...met])]
  }

  private hintedPath(train: number, hint: Plan): Path | undefined {
    const path = pathIn(this.problem, hint, train)
    return isRunnable(this.problem, path) && this.schedule.trainsInTheWay(path).size === 0 ? path : undefined
  }

  private relaxedPath(train: number): Path | undefined {
    const path = this.relaxation.schedule.paths[train]
    const isSound = path.options.length > 0 && !this.relaxation.unsound.has(train)
    return isSound && this.schedule.trainsInTheWay(path).size === 0 ? path : undefined
  }

  /** Lifts the trains that keep one from running, and returns all of them in the order in which to try again. */
  private makeRoomFor(train: number): number[] {
    const { schedule, problem } = this
    const trainOf = problem.steps.train
    const passing = (ignores: (other: number) => boolean): Path | undefined =>
      this.paths.findAny({ train, ignores: step => ignores(trainOf[step]) })
    // A train that is too late for one that must wait for it needs only that one to give way.
    const tied = waitingFor(problem, train)
    // Nor is a request lifted for that, since it may find no place again.
    const mayLift = (other: number): boolean => schedule.has(other) && !problem.trains.optional[other]
    const path =
      (tied.length > 0 ? passing(other => schedule.has(other) && tied.includes(other)) : undefined) ??
      (tiesOfTrain(problem, train).length > 0 ? passing(mayLift) : undefined) ??
      passing(
        other => schedule.has(other) && this.holdOf(other) === undefined && this.failures[other] < this.failures[train],
      ) ??
      passing(other => schedule.has(other)) ??
      passing(() => true)
    if (!path) return []
    this.noteAwaited(path)
    const lifted = [...schedule.trainsInTheWay(path)]
    const waiting = lifted.filter(other => !schedule.has(other))
    const placed = this.random.shuffle(lifted.filter(other => schedule.has(other)))
    for (const other of placed) schedule.put(leftOut(other))
    for (const other of [...placed, ...waiting]) {
      this.release(other)
      this.hold(other)
    }
    return [train, ...placed]
  }

  private hold(train: number, hint?: Plan): void {
    let hold = this.holdOf(train, this.mostFailures > 2 && this.random.chance(0.5))
    if (!hold) return
    // Held on its relaxed path, it would be in the way of hinted paths that its own hinted path leaves clear.
    const hinted = hint && pathIn(this.problem, hint, train)
    const { length } = hold.options
    if (hinted && isRunnable(this.problem, hinted))
      hold = { train, options: hinted.options.slice(0, length), starts: hinted.starts.slice(0, length) }
    const extra = this.failures[train] > 0 ? this.random.fraction() ** 3 * this.schedule.traits.journey[train] : 0
    const held = { ...hold, starts: hold.starts.with(-1, hold.starts[hold.starts.length - 1] + Math.round(extra)) }
    this.holds.set(train, held)
    this.schedule.hold(held)
  }

  private release(train: number): void {
    const held = this.holds.get(train)
    if (held) this.schedule.release(held)
    this.holds.delete(train)
  }

  /** For a train that cannot put off its start, its relaxed path up to its first choice, or only where it stands. */
  private holdOf(train: number, isShort = false): Path | undefined {
    const { steps, options } = this.problem
    const path = this.relaxation.schedule.paths[train]
    if (!this.relaxation.cannotWait(train)) return undefined
    const isFixed = (step: number): boolean =>
      steps.latest[step] - steps.earliest[step] < this.schedule.traits.usualJourney / 100
    const first = path.options.findIndex(option => options.firstClaim[option + 1] > options.firstClaim[option])
    if (steps.latest[options.step[path.options[path.options.length - 1]]] < Infinity) return undefined
    let length = first + 1
    for (; length + 1 < path.options.length; length++) {
      const step = options.step[path.options[length]]
      const before = options.step[path.options[length - 1]]
      const hasChoice =
        steps.firstOption[step + 1] - steps.firstOption[step] > 1 ||
        steps.firstSuccessor[before + 1] - steps.firstSuccessor[before] > 1
      if ((hasChoice || isShort) && !isFixed(step)) break
    }
    return { train, options: path.options.slice(0, length + 1), starts: path.starts.slice(0, length + 1) }
  }
}
