/** A number that looks random, and is always the same for one seed and item. */
export function scramble(seed: number, item: number): number {
  let bits = Math.imul(seed + 1, 0x9e3779b1) ^ item
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return (bits ^ (bits >>> 16)) >>> 0
}
