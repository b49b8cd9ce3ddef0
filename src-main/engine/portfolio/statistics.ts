/** One subsolver on one thread. */
export interface Source {
  subsolver: string
  thread: number
}

/** What a subsolver has used. */
export interface Usage extends Source {
  turns: number
  seconds: number
  work: number
}

/** A plan or a bound that was the best when it was found. */
export interface Find extends Source {
  /** In milliseconds, on the clock of `now`. */
  time: number
  /** The plan's cost, or the bound. */
  value: number
  /** The construction or the move, where the subsolver has several. */
  method?: string
}

/** Who found each plan and bound of a solve, and when. Both lists are in order of time, each better than the last. */
export interface Statistics {
  usage: Usage[]
  plans: Find[]
  bounds: Find[]
}

export const sourceKey = ({ subsolver, thread }: Source): string => `${thread} ${subsolver}`

/** The statistics of threads that ran side by side, or of solves that followed each other, as one. */
export function mergeStatistics(...parts: Partial<Statistics>[]): Statistics {
  const all = <Field extends keyof Statistics>(field: Field): Statistics[Field][number][] =>
    parts.flatMap((part): Statistics[Field][number][] => part[field] ?? [])
  const usage = new Map<string, Usage>()
  for (const { subsolver, thread, turns, seconds, work } of all('usage')) {
    const key = sourceKey({ subsolver, thread })
    const sum = usage.get(key) ?? { subsolver, thread, turns: 0, seconds: 0, work: 0 }
    usage.set(key, { ...sum, turns: sum.turns + turns, seconds: sum.seconds + seconds, work: sum.work + work })
  }
  return {
    usage: [...usage.values()].sort((one, other) => one.thread - other.thread),
    plans: records(all('plans'), (value, record) => value < record),
    bounds: records(all('bounds'), (value, record) => value > record),
  }
}

/** Threads hear of each other late, so some of what each took for a record was none. */
function records(finds: Find[], beats: (value: number, record: number) => boolean): Find[] {
  const kept: Find[] = []
  for (const find of finds.sort((one, other) => one.time - other.time)) {
    if (kept.length === 0 || beats(find.value, kept[kept.length - 1].value)) kept.push(find)
  }
  return kept
}
