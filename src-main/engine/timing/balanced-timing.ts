// Timing under any convex costs (early running, wishes, an extra train's travel time), as the dual of a minimum-cost
// flow that a primal-dual method keeps optimal arc by arc.
//
// Think of the flow as forces. A tight arc may press its head later and its tail earlier. A step withstands a net force
// up to the slope of its cost, or any force at a bound. To mend a violated arc we raise its force, and whichever side
// can withstand no more gives way. Invariant (complementary slackness): only tight arcs carry force, and every step
// withstands its net force. So the times are optimal whenever all arcs hold.
import { NONE } from '../problem/problem'
import { EventQueue } from './event-queue'
import { Timing } from './timing'

/** Later, or earlier. */
type Sign = 1 | -1

const TINY = 1e-9

export class BalancedTiming extends Timing {
  readonly chargesApart = false
  protected readonly force = new Float64Array(this.tail.length)
  protected readonly netForce = new Float64Array(this.time.length)
  /** Before this time a settled step's cost counts as flat. */
  private readonly flatUntil = new Float64Array(this.time.length)

  // The two trees of tight arcs that grow from the ends of the arc being mended.
  private readonly seen = new Float64Array(this.time.length)
  private stamp = 0
  private readonly parentArc = new Int32Array(this.time.length)
  private readonly holding: number[] = []
  private readonly strength = new Float64Array(this.time.length)
  private readonly yielding: number[] = []
  private readonly joinedAt = new Float64Array(this.time.length)
  /** The nearest step toward the root whose arc from its parent runs backward. */
  private readonly lastBackward = new Int32Array(this.time.length)
  /** The force that a step has taken, and that the forward arcs on the way to it have yet to carry. */
  private readonly taken = new Float64Array(this.time.length)
  private readonly events = new EventQueue()
  /** Where the yielding tree ran into the holding tree. */
  private meetingArc = NONE
  private meetingStep = NONE

  override open(step: number, earliest: number, latest: number, settled: boolean): void {
    super.open(step, earliest, latest, settled)
    this.netForce[step] = 0
    this.flatUntil[step] = -Infinity
    let cheapest = earliest
    while (this.room(step, cheapest, 1) < -TINY) cheapest += this.distanceToBend(step, cheapest, 1)
    if (settled) this.flatUntil[step] = cheapest
    else this.time[step] = cheapest
  }

  protected override link(arc: number, tail: number, head: number, gap: number): void {
    super.link(arc, tail, head, gap)
    this.force[arc] = 0
  }

  protected enforce(arc: number): boolean {
    for (let direction: Sign = 1; this.violation(arc) > 0; direction = direction === 1 ? -1 : 1) {
      const opposite = direction === 1 ? -1 : 1
      this.growHolding(arc, opposite)
      const pressed = this.giveWay(arc, direction, this.measureHolding(opposite))
      if (pressed > 0) {
        this.trail.set(this.force, arc, this.force[arc] + pressed)
        this.loadHolding(pressed, opposite)
      } else if (this.meetingArc !== NONE && !this.relieveRing(arc, direction)) {
        return false
      }
      if (this.trail.cost >= this.cutoff) return false
    }
    return true
  }

  /** The two trees have closed into a rigid ring. It opens only where an arc in it can be relieved. */
  private relieveRing(mended: number, direction: Sign): boolean {
    const { meetingArc, meetingStep } = this
    const opposite = direction === 1 ? -1 : 1
    const lastYielding = this.tail[meetingArc] + this.head[meetingArc] - meetingStep
    let relief = this.bottleneck(meetingStep, mended, opposite)
    if (meetingArc !== mended) relief = Math.min(relief, this.bottleneck(lastYielding, mended, direction))
    if (this.far(meetingArc, direction) !== meetingStep) relief = Math.min(relief, this.force[meetingArc])
    if (relief === Infinity) return false
    this.press(meetingStep, mended, opposite, relief)
    this.pressArc(meetingArc, meetingStep, direction, relief)
    if (meetingArc === mended) return true
    this.press(lastYielding, mended, direction, relief)
    this.trail.set(this.force, mended, this.force[mended] + relief)
    return true
  }

  /** The end of an arc that its force presses in this direction. */
  private far(arc: number, direction: Sign): number {
    return direction === 1 ? this.head[arc] : this.tail[arc]
  }

  private parentOf(step: number): number {
    const arc = this.parentArc[step]
    return this.tail[arc] + this.head[arc] - step
  }

  /** Collects the steps that would have to move with one end of the arc, until one is found that cannot. */
  private growHolding(mended: number, direction: Sign): void {
    const { holding, seen, parentArc, force } = this
    const stamp = ++this.stamp
    const root = this.far(mended, direction)
    const otherEnd = this.tail[mended] + this.head[mended] - root
    const pushes = direction === 1
    holding.length = 0
    holding.push(root)
    seen[root] = stamp
    parentArc[root] = mended
    for (let index = 0; index < holding.length; index++) {
      const step = holding[index]
      this.trail.visits += 2
      if (this.isAtBound(step, this.time[step], direction)) {
        if (this.bottleneck(step, mended, direction) === Infinity) break
        continue
      }
      for (let side = 0; side < 2; side++) {
        const isOut = side === 0
        const following = isOut ? this.nextOut : this.nextIn
        for (let arc = isOut ? this.firstOut[step] : this.firstIn[step]; arc !== NONE; arc = following[arc]) {
          const other = isOut ? this.head[arc] : this.tail[arc]
          if (seen[other] === stamp || arc === mended) continue
          if (isOut === pushes ? this.violation(arc) < 0 : force[arc] <= TINY) continue
          seen[other] = stamp
          parentArc[other] = arc
          if (other === otherEnd) return
          holding.push(other)
        }
      }
    }
  }

  /** How much more force the holding tree withstands without moving. */
  private measureHolding(direction: Sign): number {
    const { holding, strength } = this
    for (const step of holding) strength[step] = Math.max(0, this.room(step, this.time[step], direction))
    for (let index = holding.length - 1; index > 0; index--) {
      const step = holding[index]
      const arc = this.parentArc[step]
      if (this.far(arc, direction) !== step) strength[step] = Math.min(strength[step], this.force[arc])
      strength[this.parentOf(step)] += strength[step]
    }
    return strength[holding[0]]
  }

  /** Spreads a force over the holding tree, from its root outward. */
  private loadHolding(total: number, direction: Sign): void {
    const { holding, strength } = this
    // Once a step has taken its share, its `strength` is what it has left to pass on.
    for (let index = 0; index < holding.length; index++) {
      const step = holding[index]
      let share = total
      if (index > 0) {
        const parent = this.parentOf(step)
        share = Math.min(strength[step], strength[parent])
        strength[parent] -= share
        if (share > 0) this.pressArc(this.parentArc[step], step, direction, share)
      }
      strength[step] = share > 0 ? share - this.absorb(step, this.time[step], direction, share) : 0
    }
  }

  /** Moves one end of the arc, and all that it pushes, for as long as `supply` overcomes them. Returns the force used. */
  private giveWay(mended: number, direction: Sign, supply: number): number {
    const { events, seen, yielding, joinedAt, time } = this
    const holdingStamp = this.stamp
    const stamp = ++this.stamp
    const needed = this.violation(mended)
    let distance: number
    let used = 0
    yielding.length = events.size = 0
    this.meetingArc = NONE
    events.push(0, this.far(mended, direction), mended)
    while ((distance = Math.min(needed, events.key)) < needed) {
      const { step, arc } = events
      events.pop()
      if (arc !== NONE) {
        if (seen[step] === stamp) continue
        if (seen[step] === holdingStamp) {
          this.meetingArc = arc
          this.meetingStep = step
          break
        }
        seen[step] = stamp
        this.parentArc[step] = arc
        this.join(step, arc === mended, direction, distance)
        this.queueNeighbours(step, mended, direction, distance, needed)
      }
      const now = time[step] + direction * (distance - joinedAt[step])
      const room = this.room(step, now, direction)
      if (room > TINY) {
        const relief = this.reliefTo(step)
        const amount = Math.min(room, relief, supply - used)
        if (amount === Infinity) return this.fail()
        if (amount > TINY) {
          this.absorb(step, now, direction, amount)
          this.relieveTo(step, direction, amount)
          used += amount
        }
        if (amount < room - TINY || amount > relief - TINY) break
      }
      const bend = distance + this.distanceToBend(step, now, direction)
      if (bend < needed) events.push(bend, step, NONE)
    }
    this.loadYielding(direction)
    for (const step of yielding) {
      if (distance > joinedAt[step]) this.shift(step, time[step] + direction * (distance - joinedAt[step]))
    }
    return used
  }

  private join(step: number, isRoot: boolean, direction: Sign, distance: number): void {
    const isForward = this.far(this.parentArc[step], direction) === step
    this.lastBackward[step] = isRoot ? NONE : isForward ? this.lastBackward[this.parentOf(step)] : step
    this.joinedAt[step] = distance
    this.taken[step] = 0
    this.yielding.push(step)
  }

  /** The `bottleneck` of a step of the yielding tree, without a walk over the forward arcs. */
  private reliefTo(step: number): number {
    const { lastBackward } = this
    let most = Infinity
    for (let at = lastBackward[step]; at !== NONE; at = lastBackward[this.parentOf(at)])
      most = Math.min(most, this.force[this.parentArc[at]])
    return most
  }

  /** Passes a force to a step of the yielding tree. Forward arcs limit nothing, so they are loaded later, all at once. */
  private relieveTo(step: number, direction: Sign, amount: number): void {
    const { lastBackward } = this
    this.taken[step] += amount
    for (let at = lastBackward[step]; at !== NONE; at = lastBackward[this.parentOf(at)])
      this.pressArc(this.parentArc[at], at, direction, amount)
  }

  private loadYielding(direction: Sign): void {
    const { yielding, taken } = this
    for (let index = yielding.length - 1; index > 0; index--) {
      const step = yielding[index]
      if (taken[step] === 0) continue
      taken[this.parentOf(step)] += taken[step]
      if (this.lastBackward[step] !== step) this.pressArc(this.parentArc[step], step, direction, taken[step])
    }
  }

  /** Both ends are held by bounds, so that no cost is enough. */
  private fail(): number {
    this.trail.cost = Infinity
    return 0
  }

  private queueNeighbours(step: number, mended: number, direction: Sign, distance: number, needed: number): void {
    this.trail.visits += 3
    for (let side = 0; side < 2; side++) {
      const isOut = side === 0
      const following = isOut ? this.nextOut : this.nextIn
      for (let arc = isOut ? this.firstOut[step] : this.firstIn[step]; arc !== NONE; arc = following[arc]) {
        const other = isOut ? this.head[arc] : this.tail[arc]
        if (this.seen[other] === this.stamp || arc === mended) continue
        const isPushed = isOut === (direction === 1)
        const slack = isPushed ? Math.max(0, -this.violation(arc)) : this.force[arc] > TINY ? 0 : Infinity
        if (distance + slack < needed) this.events.push(distance + slack, other, arc)
      }
    }
  }

  /** The most force that the tree passes from its root to a step: arcs run backward can only lose what they have. */
  private bottleneck(step: number, mended: number, direction: Sign): number {
    let most = Infinity
    for (let at = step; this.parentArc[at] !== mended; at = this.parentOf(at)) {
      const arc = this.parentArc[at]
      if (this.far(arc, direction) !== at) most = Math.min(most, this.force[arc])
    }
    return most
  }

  private press(step: number, mended: number, direction: Sign, amount: number): void {
    for (let at = step; this.parentArc[at] !== mended; at = this.parentOf(at)) {
      this.pressArc(this.parentArc[at], at, direction, amount)
    }
  }

  private pressArc(arc: number, toward: number, direction: Sign, amount: number): void {
    const isRelieved = this.far(arc, direction) !== toward
    this.trail.visits++
    this.trail.set(this.force, arc, this.force[arc] + (isRelieved ? -amount : amount))
    if (isRelieved) this.trail.charge(this.head[arc], 0)
  }

  /** Lets a step take as much of a force as it has room for, and returns how much that is. */
  private absorb(step: number, time: number, direction: Sign, offered: number): number {
    const room = this.room(step, time, direction)
    if (room <= TINY) return 0
    const amount = Math.min(room, offered)
    this.trail.set(this.netForce, step, this.netForce[step] + direction * amount)
    if (room < Infinity) this.trail.charge(step, 0)
    return amount
  }

  private shift(step: number, time: number): void {
    const flat = this.flatUntil[step]
    this.trail.cost +=
      this.slopedCost(step, Math.max(time, flat)) - this.slopedCost(step, Math.max(this.time[step], flat))
    this.move(step, time)
  }

  private isAtBound(step: number, time: number, direction: Sign): boolean {
    return direction === 1 ? time >= this.latest[step] : time <= this.earliest[step]
  }

  /** How much more force a step withstands before it moves. */
  private room(step: number, time: number, direction: Sign): number {
    if (this.isAtBound(step, time, direction)) return Infinity
    const { steps, terms } = this.problem
    const beside = time + direction / 2
    let slope = 0
    if (beside > this.flatUntil[step]) {
      for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
        slope += beside > terms.at[term] ? terms.lateRate[term] : -terms.earlyRate[term]
      }
    }
    return direction * (slope - this.netForce[step])
  }

  /** How far a step can move before it meets a bound or its slope changes. */
  private distanceToBend(step: number, time: number, direction: Sign): number {
    const { steps, terms } = this.problem
    let distance = direction === 1 ? this.latest[step] - time : time - this.earliest[step]
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      const ahead = direction * (terms.at[term] - time)
      if (ahead > 0 && ahead < distance) distance = ahead
    }
    return distance
  }
}
