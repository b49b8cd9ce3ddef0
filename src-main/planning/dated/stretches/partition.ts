// Which runs are solved with which requests. It starts small, and grows wherever a plan clashes with what was left out.
import { changedRuns, type ChangedRun } from '../../../railway/dates/changed-runs'
import { isExtraTrain, linksIn, type TrainRun } from '../../../railway/dates/links'
import { idOf, splitRunId, type DatedProject } from '../../../railway/dates/occurrence'
import { distanceBetween, hullOf, trafficOf } from '../../../railway/dates/traffic'
import { DAY } from '../../../railway/calendar/time'
import type { Timetable } from '../../../railway/model/revision'
import type { Fault } from '../../../railway/rules/check'
import { connected } from './connected'
import { seedsOf, type RequestDay, type Seed } from './seeds'
import { StretchMaker, type Stretch } from './stretch'

export class Partition {
  readonly seeds: Seed[]
  private readonly maker: StretchMaker
  private readonly made = new Map<string, Stretch>()
  private grouped?: Seed[][]
  private readonly split = new Map<string, Stretch[]>()
  /** A run changes hands once. If it is fought over again, its two stretches become one. */
  private readonly handedOver = new Set<string>()

  constructor(private readonly project: DatedProject) {
    this.seeds = seedsOf(project)
    this.maker = new StretchMaker(project)
  }

  /** The stretches that these seeds make, when the others are absent. */
  stretchesOf(seeds: Seed[]): Stretch[] {
    const key = keyOf(seeds)
    const stretches = this.split.get(key) ?? this.groupsOf(seeds).map(group => this.stretchOf(group))
    this.split.set(key, stretches)
    return stretches
  }

  /** The seeds in groups that cannot touch, whichever of them are present. */
  parts(): Seed[][] {
    return (this.grouped ??= this.groupsOf(this.seeds))
  }

  private groupsOf(seeds: Seed[]): Seed[][] {
    const present = new Set(seeds)
    return connected(seeds, seed => [seed, ...[...seed.joined].filter(each => present.has(each)), ...seed.runs.keys()])
  }

  stretchOf(seeds: Seed[], leftOut: RequestDay[] = []): Stretch {
    const key = `${keyOf(seeds)} ${JSON.stringify(leftOut.map(idOf))}`
    const stretch = this.made.get(key) ?? this.maker.make(seeds, leftOut)
    this.made.set(key, stretch)
    return stretch
  }

  /**
   * Whether stock could pass between this stretch and another: a train that is cut short in one might stand, or wait in a
   * yard, until it forms a train of the other. The stretch alone is then no relaxation, once anything is cancelled.
   */
  stockRivalsOf({ seeds, stations }: Stretch): Seed[] {
    if (!seeds.some(seed => seed.cancels)) return []
    const onlyOnce = new Set(seeds.flatMap(({ request }) => (request?.thing.count === 1 ? [request.thing] : [])))
    const own = new Set(seeds)
    return this.seeds.filter(
      seed =>
        seed.cancels &&
        !own.has(seed) &&
        !(seed.request && onlyOnce.has(seed.request.thing)) &&
        [...seed.runs.values()].some(({ thing }) => thing.calls.some(call => stations.has(call.station))),
    )
  }

  join(seeds: Seed[]): void {
    for (const seed of seeds) for (const other of seeds) seed.joined.add(other)
    this.forget()
  }

  /** Takes in what a plan for these stretches clashes with. Without faults, its cost was wrong. False if nothing grew. */
  widen(stretches: Stretch[], plan: Timetable, faults: Fault[]): boolean {
    const links = linksIn(this.project)
    const changed = changedRuns(this.project, plan)
    const holders = new Map(
      stretches.flatMap(stretch =>
        [...stretch.excerpt.trains, ...stretch.requests].map(member => [idOf(member), stretch] as const),
      ),
    )
    const growing = new Set(faults.length === 0 ? stretches : [])
    const moved = new Set<string>()
    let hasGrown = false
    const take = (stretch: Stretch, run: TrainRun): void => {
      const start = trafficOf(this.project).startOf(run.day) + (run.thing.calls[0].departure ?? 0)
      const away = ({ span }: Seed): number => distanceBetween(span, { from: start, until: start })
      stretch.seeds.reduce((one, other) => (away(other) < away(one) ? other : one)).runs.set(idOf(run), run)
      holders.set(idOf(run), stretch)
      hasGrown = true
    }
    const join = (group: Stretch[]): void => {
      const [first, ...rest] = group
      for (const other of rest) {
        const pairs = first.seeds.flatMap(one => other.seeds.map(another => [one, another]))
        const gap = ([one, another]: Seed[]): number => distanceBetween(one.span, another.span)
        const [one, another] = pairs.reduce((best, pair) => (gap(pair) < gap(best) ? pair : best))
        one.joined.add(another)
        hasGrown = true
      }
    }

    for (const fault of faults) {
      const runs = fault.trains.flatMap(id => this.runNamed(id) ?? []).flatMap(run => [run, ...links.turnsOf(run)])
      const ids = [...fault.trains, ...runs.map(idOf)]
      const isActive = (id: string): boolean => changed.has(id) || !this.runNamed(id)
      const stretchesOf = (list: string[]): Stretch[] => [...new Set(list.flatMap(id => holders.get(id) ?? []))]
      const active = stretchesOf(ids.filter(isActive))
      const stretch = active.at(0) ?? stretchesOf(ids).at(0)
      if (!stretch) continue
      growing.add(stretch)
      const joining = new Set([stretch, ...active])
      if (fault.rule === 'stock')
        for (const other of stretches) if (other.seeds.some(seed => seed.cancels)) joining.add(other)
      for (const run of runs.filter(({ thing }) => !isExtraTrain(thing))) {
        const [id, holder] = [idOf(run), holders.get(idOf(run))]
        if (holder && joining.has(holder)) continue
        if (holder && (this.handedOver.has(id) || holder.seeds.some(seed => seed.kept.has(id)))) joining.add(holder)
        else {
          for (const seed of holder?.seeds ?? []) seed.runs.delete(id)
          if (holder) moved.add(id)
          take(stretch, run)
        }
      }
      join([...joining])
    }
    for (const id of moved) this.handedOver.add(id)

    const nearChanges = (stretch: Stretch, margin: number): TrainRun[] => {
      const own = [...stretch.excerpt.trains, ...stretch.excerpt.extraTrains].flatMap(
        (run): ChangedRun | [] => changed.get(idOf(run)) ?? [],
      )
      const near = trafficOf(this.project).near(
        own.flatMap(run => run.presences),
        margin,
      )
      return [...near.values(), ...own.flatMap(run => run.partners)]
    }
    for (const stretch of growing) {
      const margin = hullOf(stretch.seeds.map(seed => ({ from: 0, until: seed.margin }))).until
      for (const run of nearChanges(stretch, margin))
        if (!holders.has(idOf(run)) && !isExtraTrain(run.thing)) take(stretch, run)
      for (const seed of stretch.seeds) seed.margin = Math.min(2 * margin, 64 * DAY)
      // A longer margin also takes in closures and restrictions that are in force later.
      hasGrown ||= faults.length > 0 && margin < 64 * DAY
    }
    if (!hasGrown) {
      for (const stretch of growing)
        join([...new Set([stretch, ...nearChanges(stretch, 0).flatMap(run => holders.get(idOf(run)) ?? [])])])
    }
    this.forget()
    return hasGrown
  }

  private runNamed(id: string): TrainRun | undefined {
    const named = splitRunId(id)
    const thing = named && linksIn(this.project).trains.get(named.id)
    return thing && { thing, day: named.day }
  }

  private forget(): void {
    this.grouped = undefined
    this.made.clear()
    this.split.clear()
  }
}

const keyOf = (seeds: Seed[]): string => seeds.map(seed => seed.number).join()
