// The engine's tuning constants. They decide how fast it is and what it attempts, never whether an answer is right.
// `work` is counted, not timed, in units of about a microsecond. `visits` are the steps that a search has looked at.

export const WORK_A_SECOND = 1e6
export const VISITS_A_UNIT = 8

/** How the workers of a solve start, talk and end. All in milliseconds. */
export const WORKERS = {
  /** The others wait at most this long for a first plan. */
  headStart: 400,
  /** Between exchanges. Passing a plan on takes time in step with its size, and should stay a small part of the work. */
  exchange: { least: 10, perStep: 0.001 },
  /** A worker with nothing new still sends its statistics this often. */
  heartbeat: 200,
  /** Past the deadline, to hand in the last plan. */
  grace: 100,
}

/** How the thread that proves is shared between the provers and the search. */
export const PORTFOLIO = {
  /** The work of one turn of a prover that can pause. */
  turn: 1000,
  /** The prover with the best bound gets this many times the work of another. */
  lead: 6,
  /** The work of the first phase of the tree, and of the MILP. Each later phase is twice as long. */
  firstPhase: 2e6,
  /** The provers' share: while the proof may well succeed, while only the bound may rise, and once both look far off. */
  shares: {
    alone: { hopeful: 0.5, rising: 0.3, farOff: 0.15 },
    amongOthers: { hopeful: 0.85, rising: 0.65, farOff: 0.25 },
  },
  /** A proof looks far off if this much work has left a gap of this share of the cost. The parts go on rising from further. */
  farOff: { work: 2e6, gap: 0.12, gapOfParts: 0.5 },
  /** With more trains in conflict than this there will be no proof, and the bound gets only this share. */
  outOfReach: { trains: 150, share: 0.1 },
  /** Among fixed trains the search waits for this much work, which is enough for one passage on a corridor. */
  passagesHeadStart: 2e6,
  /** With fewer seconds left than this, HiGHS would not get past its first steps. */
  highsWarmUp: 3,
  /** While the parts are ahead, HiGHS is not loaded before the provers have done this much. It seldom overtakes them. */
  milpWaits: 12e6,
}

export const CONSTRUCTION = {
  /** The visits for trying trains that have a window at several times, before one plan is improved. */
  samplingVisits: 4e6,
  /** The times at which an extra train is tried when it goes last, and the share of samples in which it does. */
  extras: { tries: 3, share: 0.75 },
  /** A hint is given up if the plan on it loses so many times what its own paths do, and costs so many times a fresh one. */
  poorHint: { overPromise: 2, overFresh: 1.5 },
  dive: { deadEnds: 300, visits: 3e6 },
  /** The work of sequential passages between pauses. */
  passagesSlice: 20_000,
}

export const LOCAL_SEARCH = {
  /** A walk within this share of the best cost is close to it. */
  close: 0.05,
  /** A walk goes on while it gains this share of its cost, or if it is not close, of its distance from the best. */
  headway: { close: 0.003, far: 0.1 },
  /** The visits without headway that any walk is allowed. */
  leastPatience: 2e6,
  /** Or this share of the visits that it took to come so far. A plain shop's walk anneals, and gains after long pauses. */
  patience: { usual: { share: 1 / 8, most: Infinity }, plainShop: { share: 1, most: 16e6 } },
  /** Crossing a walk's plan with the incumbent takes at most about this share of the work. */
  crossoverShare: 0.05,
  /** Before slower constructions, room is made so often for each train that the first plans leave out. */
  exchanges: 3,
  /** The chance of each way to restart, if those before it were not taken. */
  restart: { shift: 0.6, kick: 0.4, dive: 0.2 },
}

export const LNS = {
  /** A move may lose about this share of what a troubled train loses on average. */
  temperature: 0.05,
  /** A move that gains nothing still gets this share of the work of the one that gains most. */
  leastShare: 0.1,
  /** The visits over which a move's record fades, and the least that one try counts for. */
  memory: 5e6,
  leastCharge: 7500,
  /** Where the tree search of a move gives up. */
  quick: { deadEnds: 20, visits: 150_000 },
  afterReinsertion: { deadEnds: 3, visits: 150_000 },
  thorough: { deadEnds: 400, visits: 1_200_000 },
  /** Thorough moves wait for this many visits, until the easy gains are made. */
  thoroughAfter: 6e6,
  /** How many trains a move frees, and by what factor that follows its success. */
  trains: { least: 1.5, first: 3, most: 40, grow: 1.03, shrink: 0.97 },
  /** How many of the trains that wait for the freed ones may close up behind them. */
  followers: 12,
  /** A train that has been the seed this often, to no effect, is half as likely to be it again. */
  triesToHalve: 3,
  /** Room for a train is made this often on its best path, and else at random. */
  aimedShare: 0.7,
  /** A slide gets this many times the work that its record earns. It seldom gains, but then what no other move can. */
  slideWeight: 6,
  /** The flaws probed at a node, and the factor within which branches are shuffled. */
  breadth: 4,
  noise: 2,
}

export const RESEQUENCING = {
  /** As for the other moves, but it cools over so many runs and starts again. Held hot, it would never finish a plan off. */
  temperature: { hottest: 0.5, coolest: 0.03, runs: 16 },
  /** The visits of a run of tries, for each step of the problem and at most. */
  run: { aStep: 150, most: 1_000_000 },
  /** A favoured train counts this many times, in tries around it and then anywhere, before all recover. Each is a share of a run. */
  favour: { weight: 8, gaining: 0.3, adapting: 0.3, recovering: 0.6, temperature: 0.1 },
  /** What a try lifts: up to so many trains, for a share of a journey. The greater the skew, the likelier a short one. */
  mostTrains: 3,
  width: { least: 0.08, most: 2.4, skew: 2 },
  /** The chance that the way back from a cost goes on along the train that was waited for. */
  followsCause: 0.7,
  /** The placings that an insertion may try for each step of its stretch. */
  triesAStep: 6,
  /** A step lets at most so many trains go first, and only those that come within this share of a journey. */
  mostYields: 2,
  foresight: 0.03,
  /** Placings are tried in order of their harm, which is raised at random by up to this share. */
  noise: 1,
  /** The share of the tree's price for slack, by which an insertion chooses among its ways. */
  slackWorth: 0.3,
}

export const TREE = {
  /** The flaws probed at a node of a proof. */
  breadth: 24,
  /** The visits of a round aim to be this many times those of the round before, which count as at least `leastRound`. */
  growth: 4,
  leastRound: 100_000,
  /** A round that takes this many times the visits of the one before has aimed too high, and is given up. */
  overreach: 32,
  /** The first round covers this share of the gap, and a round that would leave less than `lastStride` of the cost covers all. */
  firstStride: 1 / 16,
  lastStride: 0.002,
  /** A branch is taken to gain what it adds to the bound, and these shares of its cost and of the room under the cutoff. */
  gainShares: { added: 0.3, room: 0.03 },
  /** Beyond this many routes of one train, or this many combinations of routes, the tree proves nothing. */
  mostRoutes: 16,
  mostCases: 4096,
  /** Each level keeps its list of flaws, so a search gives up before it is this deep. */
  mostDepth: 2500,
}

export const PARTS = {
  /** Each part's bound falls short of its optimum by this much, so it is far less than `LEAST_GAIN`. */
  gain: 0.01,
  /** The visits that it may spend while another thread has yet to place every request. */
  visitsOnTrust: 12e6,
  /** A train by itself is first allowed the cost of a delay of this share of a usual journey. */
  firstStride: 0.05,
  /** A joined part is first allowed twice the severity of its clashes, and this share of its bound. */
  strideShare: 0.05,
  /** A round that aims less than this share above the bound takes as long, and gains nothing. */
  leastStride: 0.02,
  /** What any clash is taken to cost, though it seems free to mend. */
  leastSeverity: 10,
  /** A span is cut in the middle, where another cut would take off less than this share. */
  leastCut: 1 / 8,
  /** A round on a span takes in its neighbours that have at least this share of its bound. */
  likeShare: 0.85,
  /** A round is given up after this many times the visits of the one before, but not before `leastRound`. */
  overreach: 16,
  leastRound: 100_000,
  /** A join gets `trial` times the visits expected. Unsolved, it stands if it has gained `paying` times its severity. */
  trial: 8,
  paying: 1,
  /** After a failed trial, a join is expected to take this many times the visits of its last round. */
  retrial: 3,
  /** The parts begin anew when `visits` have closed under `headway` of a gap that is over `leastGap` of the cost. */
  restart: { visits: 1.5e6, growth: 1.3, headway: 0.05, leastGap: 0.1 },
  /** Beyond this many combinations of routes, parts are not joined. */
  mostCases: 32,
  /** Tasks worth this share of the best are done along with it. */
  batch: 0.4,
  /** The share of the work for looking for clashes. */
  lookingShare: 1 / 8,
  /** Mending them waits for some visits, and takes a share. A plan may cost `excess` more than the best, and yet have better parts. */
  mending: { after: 1e6, share: 0.2, excess: 1, deadEnds: 30, visits: 5e5 },
  visitsAStep: 12,
  visitsBetweenPauses: 2000,
}

export const PASSAGES = {
  /** With more trains that are free to move, their clashes with each other are what matters. */
  mostMovers: 24,
  /** Past this much work on one train, its states are multiplying and memory is at risk. */
  mostWork: 10_000_000,
  /** A pass whose budget has risen by more than the first margin is given up after this much, for a lower one. */
  mostWorkOfLeap: 300_000,
  /** A tight budget prunes most ways, so a train may first cost only a share more than alone. That leaps after a small pass. */
  margin: { first: 0.25, growth: 1.8, leap: 3.2, fewPieces: 4000, widest: 2 },
  /** A search for changes of track that takes more nodes than this settles for a bound. */
  mostEvictionNodes: 3000,
  /** Each pause reads the clock, which would otherwise take as long as the work between two. */
  workBetweenPauses: 200,
  work: { step: 5, piece: 4, node: 2 },
}

export const MILP = {
  /** HiGHS would not finish the first relaxation of a group with more pairs. */
  mostPairsInGroup: 12_000,
  /** A whole model of more pairs would not fit in HiGHS's 2 GiB. */
  mostPairs: 600_000,
  /** Once the best solution is known to clash, HiGHS goes on for this many nodes, in case a better one is near. */
  patience: 200,
  /** How many of two trains' earlier orders each new one is compared with. */
  stretchLookback: 3,
  /** To survey a step, build a column, start HiGHS, pass it an entry, and for a simplex iteration and each row in it. */
  work: { step: 5, column: 20, start: 5000, entry: 20, iteration: 200, row: 1 / 12 },
}
