// A map's tracks as a train can use them. Ways join where they share a point, and no train turns a sharp corner.
import Flatbush from 'flatbush'
import type { MapTrack, Position, RailMap } from '../read/rail-map'
import {
  cross,
  dot,
  METRES_PER_DEGREE,
  metresBetween,
  metresPerDegreeEast,
  pointBetween,
  vectorBetween,
  type Metres,
  type Vector,
} from './geometry'

/** A straight piece of track in one direction. Its lowest bit is the direction, so `step ^ 1` leads back. */
export type Step = number

/** A point on a step. */
export interface Foot {
  step: Step
  share: number
  /** From the point that was asked about; to its left is positive in a cross-section. */
  offset: Metres
}

/** Cosines: of the sharpest bend in a track, of the sharpest at a switch, and of tracks that lie side by side. */
const BEND = { plain: 0, atSwitch: 0.6, abreast: 0.85 }
const NONE = -1

const keyOf = ({ lat, lon }: Position): string =>
  `${Math.round(lat * 1e7).toString(36)} ${Math.round(lon * 1e7).toString(36)}`

export class TrackGraph {
  private readonly points: Position[] = []
  private readonly tracks: MapTrack[] = []
  /** For each step, the point that it leaves, and the next step that leaves that point. */
  private readonly origins: number[] = []
  private readonly siblings: Step[] = []
  private readonly firstSteps: Step[] = []
  private readonly diamonds: Set<number | undefined>
  private readonly index: Flatbush

  constructor({ tracks, diamonds }: RailMap) {
    const numbers = new Map<string, number>()
    const numberOf = (position: Position): number => {
      const key = keyOf(position)
      const known = numbers.get(key)
      if (known !== undefined) return known
      numbers.set(key, this.points.length)
      this.firstSteps.push(NONE)
      return this.points.push(position) - 1
    }
    for (const track of tracks) {
      const ends = track.points.map(numberOf)
      for (let at = 1; at < ends.length; at++) this.join(ends[at - 1], ends[at], track)
    }
    this.diamonds = new Set(diamonds.map(position => numbers.get(keyOf(position))))
    this.index = new Flatbush(Math.max(this.tracks.length, 1))
    this.tracks.forEach((_, piece) => {
      const [a, b] = [this.start(2 * piece), this.end(2 * piece)]
      this.index.add(Math.min(a.lon, b.lon), Math.min(a.lat, b.lat), Math.max(a.lon, b.lon), Math.max(a.lat, b.lat))
    })
    if (this.tracks.length === 0) this.index.add(Infinity, Infinity, Infinity, Infinity)
    this.index.finish()
  }

  /** Maps that overlap hold the same track twice, and it is still one. */
  private join(a: number, b: number, track: MapTrack): void {
    if (a === b || this.leaving(a).some(step => this.endPoint(step) === b)) return
    this.tracks.push(track)
    for (const point of [a, b]) {
      this.siblings.push(this.firstSteps[point])
      this.firstSteps[point] = this.origins.push(point) - 1
    }
  }

  leaving(point: number): Step[] {
    const steps: Step[] = []
    for (let step = this.firstSteps[point]; step !== NONE; step = this.siblings[step]) steps.push(step)
    return steps
  }

  endPoint(step: Step): number {
    return this.origins[step ^ 1]
  }

  start(step: Step): Position {
    return this.points[this.origins[step]]
  }

  end(step: Step): Position {
    return this.start(step ^ 1)
  }

  trackOf(step: Step): MapTrack {
    return this.tracks[step >> 1]
  }

  length(step: Step): Metres {
    return metresBetween(this.start(step), this.end(step))
  }

  heading(step: Step): Vector {
    const { x, y } = vectorBetween(this.start(step), this.end(step))
    const length = Math.sqrt(x * x + y * y)
    return { x: x / length, y: y / length }
  }

  positionOf({ step, share }: Pick<Foot, 'step' | 'share'>): Position {
    return pointBetween(this.start(step), this.end(step), share)
  }

  /** Where a train can go on from the end of a step, the straightest way first. */
  onward(step: Step): Step[] {
    const point = this.endPoint(step)
    const others = this.leaving(point).filter(next => next !== (step ^ 1))
    const heading = this.heading(step)
    const straightness = (next: Step): number => dot(heading, this.heading(next))
    const ahead = others.filter(next => straightness(next) > (others.length > 1 ? BEND.atSwitch : BEND.plain))
    if (ahead.length > 1) ahead.sort((a, b) => straightness(b) - straightness(a))
    return this.diamonds.has(point) ? ahead.slice(0, 1) : ahead
  }

  /** The other steps that run into the end of this one, from behind. */
  merging(step: Step): Step[] {
    const [next] = this.onward(step)
    return next === undefined ? [] : this.onward(next ^ 1).flatMap(back => (back === (step ^ 1) ? [] : back ^ 1))
  }

  private near({ lat, lon }: Position, radius: Metres): Step[] {
    const [north, east] = [radius / METRES_PER_DEGREE, radius / metresPerDegreeEast(lat)]
    return this.index.search(lon - east, lat - north, lon + east, lat + north).map(piece => 2 * piece)
  }

  /** Where each track within `radius` comes closest to a position, nearest first. */
  feet(position: Position, radius: Metres): Foot[] {
    const shareOn = (step: Step): number =>
      dot(vectorBetween(this.start(step), position), this.heading(step)) / this.length(step)
    const recedesFrom = (point: number): boolean => this.leaving(point).every(step => shareOn(step) <= 1e-6)
    const feet = this.near(position, radius).flatMap(step => {
      const share = Math.min(Math.max(shareOn(step), 0), 1)
      if (share % 1 === 0 && !recedesFrom(this.origins[step ^ share])) return []
      return { step, share, offset: metresBetween(position, this.positionOf({ step, share })) }
    })
    return feet.filter(({ offset }) => offset <= radius).sort((a, b) => a.offset - b.offset)
  }

  /** The tracks that run along `heading` within `width` to either side of a position, from right to left. */
  abreast(position: Position, heading: Vector, width: Metres): Foot[] {
    // A hair off the position, which may be a point that two steps share.
    const ahead = (point: Position): number => dot(vectorBetween(position, point), heading) - 0.01
    const feet: Foot[] = []
    for (const either of this.near(position, width)) {
      const step = ahead(this.start(either)) < 0 ? either : either ^ 1
      const [before, after] = [ahead(this.start(step)), ahead(this.end(step))]
      if (before >= 0 || after < 0 || dot(heading, this.heading(step)) < BEND.abreast) continue
      const share = before / (before - after)
      const offset = cross(heading, vectorBetween(position, this.positionOf({ step, share })))
      if (Math.abs(offset) <= width) feet.push({ step, share, offset })
    }
    return feet.sort((a, b) => a.offset - b.offset)
  }
}
