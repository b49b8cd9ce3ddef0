/** `wanted`, or `wanted (2)` and so on if that is taken. It is taken from then on. */
export function claimId(wanted: string, taken: Set<string>): string {
  let id = wanted
  for (let copy = 2; taken.has(id); copy++) id = `${wanted} (${copy < 100 ? copy : taken.size + copy})`
  taken.add(id)
  return id
}
