// How an extra train runs: by its rolling stock, or with the losses that a train of its kind has.
import type { Call, Run, Train } from '../../../model/project'
import type { HaltLosses } from '../../../model/traction'
import { cruiseSpeed } from '../../../running-times/known-runs'
import { typicalLosses, typicalSpeed } from '../../../running-times/typical-rates'
import { withoutUndefined } from '../../../without-undefined'
import type { JsonPath } from '../../fault-list'
import type { ProjectFile, TrainRequestEntry } from '../../project-file'
import type { RequestContext } from '../request-context'
import { calculatedCalls, carriesPassengers, resolveTraction, withTraction } from './traction'

/** In km/h, however quick the train that it runs like. */
const FASTEST_FREIGHT = 100

/** The request, with what it takes from the train that it runs like and from its kind. */
export function withLentTraits(
  file: ProjectFile,
  entry: TrainRequestEntry,
  model: Train | undefined,
): TrainRequestEntry {
  const own = withoutUndefined(entry)
  if (entry.traction !== undefined)
    return { category: model?.category, passenger: model?.passenger ?? carriesPassengers(file, entry.traction), ...own }
  if (!model) return entry
  const { category, length, passenger, brakeLoss, startLoss, traction } = model
  if (traction) {
    const isSameTrain = entry.load === undefined && entry.units === undefined
    return { category, passenger, length: isSameTrain ? length : undefined, ...traction.stated, ...own }
  }
  const lendsLosses =
    !file.policy?.stopLosses || (brakeLoss + startLoss > 0 && passenger === (entry.passenger ?? passenger))
  return { category, length, passenger, ...(lendsLosses && { brakeLoss, startLoss }), ...own }
}

/** Under `stopLosses`, what each of its stops costs: as it states or borrows, or else as is typical at its speed. */
export function stopLossesOf(
  { file, network }: RequestContext,
  { brakeLoss, startLoss, passenger = true, speed }: TrainRequestEntry,
  timed: Pick<Train, 'calls' | 'passenger'> | undefined,
): HaltLosses | undefined {
  if (!file.policy?.stopLosses) return undefined
  const shown = (timed && cruiseSpeed(network, timed)) ?? typicalSpeed(passenger)
  const typical = typicalLosses(passenger, speed ?? (passenger ? shown : Math.min(shown, FASTEST_FREIGHT)))
  return { before: brakeLoss ?? typical.before, after: startLoss ?? typical.after }
}

export function withLosses(train: Train, losses: HaltLosses | undefined): Train {
  return losses ? { ...train, brakeLoss: losses.before, startLoss: losses.after } : train
}

function withSupplement(train: Train, supplement = 0): Train {
  if (supplement === 0) return train
  const longer = (calls: Call[]): Call[] =>
    calls.map(({ run, ...call }) => ({
      ...call,
      run: run && { ...run, minimum: Math.ceil((run.minimum * (100 + supplement)) / 100) },
    }))
  return {
    ...train,
    calls: longer(train.calls),
    otherRoutes: train.otherRoutes.map(route => ({ ...route, calls: longer(route.calls) })),
  }
}

/** Times the train by its rolling stock, if it has any. Other routes on which that fails are dropped. */
export function calculateExtra(
  context: RequestContext,
  traits: TrainRequestEntry,
  train: Train,
  path: JsonPath,
): Train | undefined {
  const traction = resolveTraction(context, traits, path)
  if (!traction) return traits.traction === undefined ? withSupplement(train, traits.supplement) : undefined
  const least = (calculated: number, _: Run, index: number): number => traits.calls?.[index].minRun ?? calculated
  const calls = calculatedCalls(context, traction, train.calls, least)
  if (!Array.isArray(calls)) return void context.faults.add([...path, calls.field], calls.cause)
  const otherRoutes = train.otherRoutes.flatMap(route => {
    const other = calculatedCalls(context, traction, route.calls, least)
    return Array.isArray(other) ? [{ ...route, calls: other }] : []
  })
  return withTraction({ ...train, otherRoutes }, traits, traction, calls)
}
