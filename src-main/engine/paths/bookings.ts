/** The claims on one resource, in the order in which they begin. */
export class Bookings {
  claims: number[] = []
  begins: number[] = []
  ends: number[] = []
  /** The latest end up to each position, so that a search by time can skip all that is over. */
  private reach: number[] = []

  copy(other: Bookings): void {
    this.claims = other.claims.slice()
    this.begins = other.begins.slice()
    this.ends = other.ends.slice()
    this.reach = other.reach.slice()
  }

  add(claim: number, begin: number, end: number): void {
    const position = firstAtLeast(this.begins, begin)
    const { claims, begins, ends, reach } = this
    for (let at = claims.length; at > position; at--) {
      claims[at] = claims[at - 1]
      begins[at] = begins[at - 1]
      ends[at] = ends[at - 1]
      reach[at] = reach[at - 1]
    }
    claims[position] = claim
    begins[position] = begin
    ends[position] = end
    reach[position] = NaN
    this.mendReach(position)
  }

  remove(claim: number, begin: number): void {
    const position = this.claims.indexOf(claim, firstAtLeast(this.begins, begin))
    this.claims.splice(position, 1)
    this.begins.splice(position, 1)
    this.ends.splice(position, 1)
    this.reach.splice(position, 1)
    this.mendReach(position)
  }

  /** Every claim before this position ends before `time`. */
  firstReaching(time: number): number {
    return firstAtLeast(this.reach, time)
  }

  private mendReach(from: number): void {
    const { reach, ends } = this
    for (let position = from; position < ends.length; position++) {
      const latest = position === 0 ? ends[0] : Math.max(reach[position - 1], ends[position])
      if (reach[position] === latest) return
      reach[position] = latest
    }
  }
}

function firstAtLeast(sorted: number[], value: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}
