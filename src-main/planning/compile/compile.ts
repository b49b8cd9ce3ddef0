import type { Problem } from '../../engine'
import type { Closure, Project } from '../../railway/model/project'
import { ClosureSteps } from './closure-steps'
import { ConnectionTies } from './connection-ties'
import { DrivingRules } from './driving/driving-rules'
import { MasterEvents } from './master-events'
import { tieSeries, weighed } from './series'
import type { StabledStep } from './stabling-steps'
import { StepWriter, type StepMeaning } from './step-writer'
import { horizonOf } from './time-limits'
import type { TrackOption } from './track-options'
import { TrackResources } from './track-resources'
import { TrainSteps } from './train-steps'
import { masterWorkings, priceOf, type Working } from './workings'

/** A project as a problem for the engine. Its trains are the workings, then the extra trains, then the closures
 * and the restrictions. */
export interface Compiled {
  project: Project
  workings: Working[]
  problem: Problem
  /** By step. */
  meanings: (StepMeaning | undefined)[]
  /** By option. */
  tracks: (string | undefined)[]
  /** By option, for the runs that a restriction or a closure may slow. */
  zones: Map<number, NonNullable<TrackOption['zones']>>
  /** By step. */
  closures: Map<number, Closure>
  stays: StabledStep[]
  /** Whether a bound on the problem may fail to be one on the project. */
  isRestricted: boolean
}

/** Runs that no working covers are cancelled. One more train, which claims nothing, carries the price of that. */
export function compile(project: Project, workings: Working[] = masterWorkings(project)): Compiled {
  const writer = new StepWriter()
  const resources = new TrackResources(project, writer.builder)
  const master = new MasterEvents()
  const driving = new DrivingRules(project, writer, resources, horizonOf(project))
  const closureSteps = new ClosureSteps(project, writer, resources, master, driving.slow, driving.guesses)
  const connections = new ConnectionTies(project, writer)
  const trainSteps = new TrainSteps(project, writer, resources, master, closureSteps, connections, driving, workings)
  for (const working of workings) trainSteps.addWorking(working)
  for (const train of project.extraTrains) trainSteps.addExtraTrain(train)
  for (const closure of project.closures) closureSteps.add(closure)
  trainSteps.stabling.tieTo(closureSteps.closures)
  driving.finish()
  const price = priceOf(project, workings) + connections.add()
  if (price > 0) {
    writer.builder.addTrain()
    writer.addPlain([writer.addPlain([], { latest: 0, options: [{ cost: price }] })], { latest: 0 })
  }
  master.ease(writer.builder)
  tieSeries(project, writer, closureSteps.closures)
  const problem = writer.builder.build({ swapCost: project.weights.reorder, resolution: project.policy.resolution })
  return {
    project,
    workings,
    problem: weighed(problem, writer, closureSteps.closures),
    meanings: writer.meanings,
    tracks: writer.tracks,
    zones: writer.zones,
    closures: closureSteps.closures,
    stays: trainSteps.stabling.stays,
    isRestricted: trainSteps.isRestricted,
  }
}
