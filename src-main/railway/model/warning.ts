/** Something that a planner should know about a plan or a file, though it can be used. */
export interface Warning {
  /** `solver`: a plan was set aside, a bound was contradicted, or a worker failed. A later release may write others. */
  kind: string
  /** Whole sentences. */
  message: string
}

/** Each warning once, in the order in which it first came. Undefined for none, so that files leave the field out. */
export function mergeWarnings(...lists: (readonly Warning[] | undefined)[]): Warning[] | undefined {
  const distinct = new Map(lists.flatMap(list => list ?? []).map(each => [`${each.kind} ${each.message}`, each]))
  return distinct.size > 0 ? [...distinct.values()] : undefined
}
