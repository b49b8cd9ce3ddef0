// The project as the program uses it: checked, times in seconds, defaults filled in, repeats and short forms spelt out.
import type { Day } from '../calendar/day'
import type { DaySet, Period } from '../calendar/day-set'
import type { Duration, Time } from '../calendar/time'
import type { PlaceGuesses } from './guesses'
import type { Pin } from './pins'
import type { Restriction, Slowing } from './restrictions'
import type { Source } from './source'
import type { HaltLosses, LineProfile, Speed, Traction } from './traction'

export type Metres = number
export type Cost = number
export type Direction = 'forward' | 'backward'

/** In a project with a period, a thing happens on each of its days, and its times count from the start of that day. */
export interface OnDays {
  /** Set just where the project has a period. */
  days?: DaySet
}

/** While equal days are solved as one, a train or a closure stands for those of all of them. */
interface Repeated {
  /** It multiplies every cost. */
  copies?: number
}

/** An extra train or maintenance that is asked for on several days. */
export interface Series extends OnDays {
  /** The same clock times on all its days. */
  sameTimes?: boolean
  /** It is placed on just this many of its days. */
  count?: number
}

export interface StationTrack {
  id: string
  /** Infinity where there is no limit. */
  length: Metres
  platform: boolean
  /** The sections by which it can be entered and left, if not all. */
  sections?: string[]
  /** The track that this is a part of. The two are never used together. */
  partOf?: string
}

/** A way through a station, by its neighbours. What is left out may be anything. */
export interface Move {
  from?: string
  to?: string
  track?: string
}

/** Two trains that make these moves are `margin` apart: at the arrival for a move with `from`, else at the departure. */
export interface CrossingMoves {
  between: [Move, Move]
  margin: Duration
}

export interface Station {
  id: string
  name: string
  km?: number
  lat?: number
  lon?: number
  tracks: StationTrack[]
  clearance: Duration
  simultaneousArrivals: boolean
  switches: boolean
  /** False where a train can reach any platform, but must go on along the line track that it came on. */
  crossovers?: boolean
  /** Whether a train that is cut short can turn here. */
  turning: boolean
  minTurn: Duration
  /** Lost on the next run by a train that passes and changes line track here. */
  crossoverLoss: Duration
  conflicts: CrossingMoves[]
  /** `stock` has one entry for each unit that stands there at first: its kind. */
  yard?: { places: number; stock: string[] }
  /** Whether spare stock may be stabled on its tracks, where that is not left to the policy. */
  stabling?: boolean
  guesses?: PlaceGuesses
}

export interface SectionTrack {
  id: string
  normal?: Direction
  oneWay: boolean
}

export interface Section extends LineProfile {
  id: string
  from: string
  to: string
  km?: number
  tracks: SectionTrack[]
  clearance: Duration
  headway?: Duration
  /** For a run against a track's normal direction: what it loses, and whether such runs go one at a time. */
  wrongLine?: { add: Duration; block: boolean }
  /** What a replacement bus takes between its two stations, where that is known. */
  roadTime?: Duration
  guesses?: PlaceGuesses
}

/** The way from one call to the next. */
export interface Run {
  section: string
  direction: Direction
  /** The stated track. */
  line?: string
  /** Never more than the master's own time. Delays and halts come on top. */
  minimum: Duration
  /** The limit that a train with rolling stock is calculated to, where the section states none. */
  assumedSpeed?: Speed
}

export interface Actual {
  arrival?: Time
  departure?: Time
  track?: string
  line?: string
  /** The track on which its stock has been stabled. */
  stabledOn?: string
  /** Its events here or on the run ahead that have already broken rules 1 to 3, which then no longer apply to them. */
  excused?: ('station' | 'section')[]
}

export interface Call {
  station: string
  /** The master's times. Extra trains have none, nor have the calls that a diversion adds. */
  arrival?: Time
  departure?: Time
  stop: boolean
  /** The stated track. */
  track?: string
  /** Never more than the master's own dwell. */
  minDwell: Duration
  /** What a halt here costs a train with rolling stock, in place of its own losses. `stalls`: it could not get away. */
  halt?: HaltLosses | 'stalls'
  /** An extra train's windows at this call. They hold beside those of its first departure and last arrival. */
  windows?: { arrival: TimeWindow; departure: TimeWindow }
  /** Absent on the last call. */
  run?: Run
  /** The fields that an import guessed. */
  inferred?: string[]
  /** Its row in the source's trip. */
  source?: number
  /** Live operation only: what has happened here by `policy.now`. Rule 12 holds this in place of the master. */
  actual?: Actual
}

/** Another way that a train may take, whole, from its first call to its last. */
export interface Route {
  calls: Call[]
  /** For each call, its index among the train's own calls, or -1 where it is not one of them. */
  ownCalls: number[]
  missedStops: number
}

export interface Train extends OnDays, Repeated {
  id: string
  /** What people call it, where that is not its id. Several trains may share one. */
  number?: string
  category?: string
  /** The company that runs it. */
  operator?: string
  length: Metres
  passenger: boolean
  /** Its own weight times its category's. */
  weight: number
  locked: boolean
  brakeLoss: Duration
  startLoss: Duration
  traction?: Traction
  /** Added to every gap between it and another. Of two, the greater counts. */
  buffer: Duration
  /** Trains exchange stock only of one kind. */
  stock: string
  /** The train that its stock goes on to form, in a planned turn. */
  forms?: string
  /** An import guessed that turn. */
  isTurnGuessed?: boolean
  /** Its place among the trains of the project's `source`. */
  source?: number
  calls: Call[]
  otherRoutes: Route[]
  /** Of a master train in a dated project, in place of `otherRoutes`: they depend on the closures of each day. */
  diversions?: { days: DaySet; routes: Route[] }[]
}

export interface TimeWindow {
  earliest?: Time
  latest?: Time
  wish?: Time
}

export interface ExtraTrain extends Train, Series {
  departure: TimeWindow
  arrival: TimeWindow
  /** In an unrolled project: the start of its own day. */
  notBefore?: Time
}

export interface ClosedTrack {
  kind: 'station' | 'section'
  place: string
  track: string
}

export interface Closure extends Series, Repeated {
  id: string
  /** Only maintenance may be left unplaced. An `accepted` closure is part of the master. */
  kind: 'maintenance' | 'blockade' | 'accepted'
  /** Maintenance that must be placed, since trains are cancelled for it. */
  required?: boolean
  tracks: ClosedTrack[]
  duration: Duration
  start: { earliest: Time; latest: Time; wish?: Time }
  /** As a train's: the time to take the track and to hand it back. */
  buffer?: Duration
  /** Slow running on the other tracks of each closed section, while it lasts. */
  beside?: Slowing
  /** The window as requested, where a search has narrowed `start`. Which trains must take longer rests on this. */
  asked?: { earliest: Time; latest: Time }
}

/** Train `to` leaves the station at least `min` after train `from` arrives. Either may be an extra train. */
export interface Connection extends OnDays {
  station: string
  from: string
  to: string
  min: Duration
  /** The price of breaking it. A split or a join has none, and must hold. */
  cost?: Cost
  /** An import guessed which two trains it joins. */
  isGuessed?: boolean
}

export interface Delay extends OnDays {
  id: string
  train: string
  /** An index into the train's calls. */
  call: number
  departure: Duration
  run: Duration
}

export interface Policy {
  existing: 'flexible' | 'fixed'
  early: boolean
  maxDelay?: Duration
  maxPathing?: Duration
  now?: Time
  cancellations: boolean
  /** Spare stock may be stabled on a free track of a station where trains can turn. */
  stabling: boolean
  /** Each cancelled stretch of a passenger train gets a bus. */
  buses: boolean
  /** In km/h, while it is moving. */
  busSpeed: number
  /** For passengers to change between a train and a bus. */
  busChange: Duration
  /** How long after a closure's end cancelling and turning may go on. */
  transition: Duration
  diversions: boolean
  /** Every time that is not the master's own is a multiple of this. */
  resolution: Duration
  /** With `avoid`, no plan may rely on what an import guessed. */
  guesses: 'use' | 'avoid'
}

export interface Weights {
  deviation: Cost
  trackChange: Cost
  travel: Cost
  shift: Cost
  reorder: Cost
  cancel: Cost
  shunt: Cost
  missedStop: Cost
  /** Each costs `cost` × train weight where a master train reaches its last call more than `late` late. */
  punctuality: { late: Duration; cost: Cost }[]
}

/** Plain data, so that it can be posted to a worker. Requests that are switched off are left out. */
export interface Project {
  name: string
  date?: string
  timezone?: string
  /** Of the sources that ask to be named in whatever is made from them. */
  credits?: string[]
  /** The warnings of cancellations by hand that were accepted, until the planner removes them. */
  stockToArrange?: string[]
  source?: Source
  /** Makes it a dated project, which `unroll` turns into plain ones. `policy.now` counts from `date`, or its first day. */
  period?: Period
  /** Of a project that was unrolled: the day from whose start its times count. Its times are then told by the clock. */
  origin?: Day
  /** Of a one-day project: the times between which it holds all traffic. */
  covers?: { from: Time; until: Time }
  stations: Map<string, Station>
  sections: Map<string, Section>
  /** The master timetable. */
  trains: Train[]
  extraTrains: ExtraTrain[]
  closures: Closure[]
  restrictions: Restriction[]
  delays: Delay[]
  /** One whose train is not in the project is void. */
  pins: Pin[]
  connections: Connection[]
  /** Of an unrolled project: lists of extra trains, or of closures, that are to have the same clock times. */
  series?: string[][]
  policy: Policy
  weights: Weights
}

export const DEFAULT_CLEARANCE: Duration = 30
export const DEFAULT_MIN_TURN: Duration = 300

export const DEFAULT_POLICY: Policy = {
  existing: 'flexible',
  early: false,
  cancellations: false,
  stabling: false,
  buses: false,
  busSpeed: 50,
  busChange: 300,
  transition: 1800,
  diversions: false,
  resolution: 1,
  guesses: 'use',
}

export const DEFAULT_WEIGHTS: Weights = {
  deviation: 1,
  trackChange: 300,
  travel: 1,
  shift: 1,
  reorder: 0,
  cancel: 30_000,
  shunt: 60_000,
  missedStop: 6000,
  punctuality: [],
}

export const TIME_FIELDS = ['arrival', 'departure'] as const
