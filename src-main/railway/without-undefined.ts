/** A copy without the fields that are undefined, so that they neither show in a file nor win in a spread. */
export function withoutUndefined<Entry extends object>(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as Entry
}
