/** What the planner takes hold of, to move it. */
export type Grip = TrainGrip | ClosureGrip

export type TrainGrip =
  | { kind: 'path'; train: string }
  | { kind: 'time'; train: string; call: number; field: 'arrival' | 'departure' }
  /** `line` is the track of the run that leaves the call. */
  | { kind: 'track'; train: string; call: number; field: 'track' | 'line' }

export interface ClosureGrip {
  kind: 'closure'
  closure: string
  part: 'whole' | 'start' | 'end'
}
