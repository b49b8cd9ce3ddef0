// Splits the days of each train among the ways in which it now runs.
import type { Day } from '../../calendar/day'
import { daySetOf, daysWithout, hasNoDays, NO_DAYS, type DaySet } from '../../calendar/day-set'
import { dayStart } from '../../calendar/day-start'
import { writeDays } from '../../calendar/days-entry'
import { parseTime } from '../../calendar/time'
import { idOf, runId, splitRunId, type DatedProject } from '../../dates/occurrence'
import type { CallEntry, ProjectFile, TrainEntry } from '../../file/project-file'
import { patternId } from '../../file/resolve/repeats'
import { groupBy } from '../../group-by'
import { masterTimetable } from '../../model/events'
import { journeysOf } from '../../model/journeys'
import type { Train } from '../../model/project'
import { withoutUndefined } from '../../without-undefined'
import { acceptedParts, freeId } from '../accept/accepted-entries'
import type { AcceptedRun } from './accepted-runs'

/** The runs of one train that are alike in their calls, and in what they go on to form. */
interface Variant {
  serial: number
  runs: AcceptedRun[]
  entries: TrainEntry[]
}

export class TrainVariants {
  private readonly ofRun = new Map<string, Variant>()
  private readonly ofTrain = new Map<string, Variant[]>()

  /** `reserved` are the ids that requests and closures still have. `taken` has every id, and gains the new ones. */
  constructor(
    private readonly project: DatedProject,
    runs: readonly AcceptedRun[],
    reserved: ReadonlySet<string>,
    taken: Set<string>,
  ) {
    this.gather(runs)
    for (const train of [...project.trains, ...project.extraTrains]) {
      let isFree = !reserved.has(train.id) && ('departure' in train || hasNoDays(this.unchangedDays(train)))
      for (const variant of this.variantsOf(train)) {
        const days = writeDays(daySetOf(variant.runs.map(({ day }) => day)))
        variant.entries = variant.runs[0].parts.map(part => {
          const id = isFree ? train.id : freeId(train.id, taken)
          isFree = false
          return withoutUndefined({
            ...part,
            id,
            number: part.number ?? (id === train.id ? undefined : train.id),
            days,
          })
        })
      }
    }
    for (const variant of new Set(this.ofRun.values())) this.linkTurns(variant)
  }

  isSplit(id: string): boolean {
    return this.ofTrain.has(id)
  }

  /** The id of the entry that makes this run's call, or its own id where the run is as it was. */
  idAt(id: string, day: Day, isIt: (call: CallEntry) => boolean): string | undefined {
    const variant = this.ofRun.get(runId(id, day))
    return variant ? variant.entries.find(({ calls }) => calls.some(isIt))?.id : id
  }

  /** The new master: each train on the days on which it is unchanged, followed by its variants. */
  entries(file: ProjectFile): TrainEntry[] {
    const sources = new Map(file.trains.map(entry => [entry.id, entry]))
    const patterns = groupBy(this.project.trains, ({ id }) => patternId(id, sources))
    const byId = new Map(this.project.trains.map(train => [train.id, train]))
    const variantEntries = (train: Train): TrainEntry[] => this.variantsOf(train).flatMap(({ entries }) => entries)
    const remains = (id: string | undefined): boolean => {
      const train = id === undefined ? undefined : byId.get(id)
      return !!train && (!this.isSplit(train.id) || !hasNoDays(this.unchangedDays(train)))
    }
    const formed = new Set(this.project.trains.map(({ forms }) => forms))

    const masters = file.trains.flatMap(source => {
      const trains = patterns.get(source.id) ?? []
      // A turn names one train, so it cannot be left to a pattern whose partner may be spelt out.
      const turns = this.ofTrain.size > 0 && trains.some(({ id, forms }) => forms !== undefined || formed.has(id))
      if (!turns && !trains.some(({ id }) => this.isSplit(id))) return [source]
      return trains.flatMap(train => {
        if (!remains(train.id)) return variantEntries(train)
        const unchanged = withoutUndefined({
          ...(source.repeat ? this.speltOut(train, source) : source),
          id: train.id,
          forms: remains(train.forms) ? train.forms : undefined,
          days: this.isSplit(train.id) ? writeDays(this.unchangedDays(train)) : source.days,
        })
        return [unchanged, ...variantEntries(train)]
      })
    })
    return [...masters, ...this.project.extraTrains.flatMap(variantEntries)]
  }

  /** From the last run to the first, so that what a run forms already has its variant. */
  private gather(runs: readonly AcceptedRun[]): void {
    const startOf = ({ day, parts }: AcceptedRun): number =>
      dayStart(day, this.project.timezone) + parseTime(parts.at(-1)?.calls[0].departure ?? '0:00')
    const known = new Map<string, Variant>()
    for (const run of runs.toSorted((a, b) => startOf(b) - startOf(a))) {
      const onward = run.turns.map(({ station, to }) => [station, this.ofRun.get(to)?.serial ?? splitRunId(to)?.id])
      const key = JSON.stringify([run.thing.id, run.parts, onward])
      let variant = known.get(key)
      if (!variant) {
        known.set(key, (variant = { serial: known.size, runs: [], entries: [] }))
        this.ofTrain.set(run.thing.id, [...(this.ofTrain.get(run.thing.id) ?? []), variant])
      }
      variant.runs.unshift(run)
      this.ofRun.set(idOf(run), variant)
    }
  }

  private linkTurns({ runs: [run], entries }: Variant): void {
    for (const { station, to } of run.turns) {
      const arriving = entries.find(({ calls }) => calls.at(-1)?.station === station)
      const next = splitRunId(to)
      const parts = this.ofRun.get(to)?.entries
      const leaving = parts?.find(({ calls }) => calls[0].station === station)
      // `forms` cannot name a train of the day before, which a turn after midnight may.
      if (arriving && next && next.day >= run.day) arriving.forms = parts ? leaving?.id : next.id
    }
  }

  /** In the order of their first days. */
  private variantsOf({ id }: Train): Variant[] {
    return (this.ofTrain.get(id) ?? []).toSorted((a, b) => a.runs[0].day - b.runs[0].day)
  }

  private unchangedDays(train: Train): DaySet {
    const changed = this.variantsOf(train).flatMap(({ runs }) => runs.map(({ day }) => day))
    return daysWithout(train.days ?? NO_DAYS, daySetOf(changed))
  }

  private speltOut(train: Train, source: TrainEntry): TrainEntry {
    const alone = { ...this.project, trains: [train], delays: [] }
    return acceptedParts(alone, journeysOf(alone, masterTimetable(alone))[0], source)[0]
  }
}
