import { formatClock } from '../calendar/time'
import type { TrainRequestEntry, WindowEntry } from '../file/project-file'
import type { Call, ExtraTrain, TimeWindow } from '../model/project'
import type { RevisedCall } from '../model/revision'

/** Undefined for a window that states nothing. */
export function writtenWindow(window: TimeWindow | undefined): WindowEntry | undefined {
  const stated = Object.entries(window ?? {}).flatMap(([field, time]: [string, number | undefined]) =>
    time === undefined ? [] : [[field, formatClock(time)]],
  )
  return stated.length > 0 ? Object.fromEntries(stated) : undefined
}

const writtenWindows = (windows: Call['windows']): { arrival?: WindowEntry; departure?: WindowEntry } => ({
  arrival: writtenWindow(windows?.arrival),
  departure: writtenWindow(windows?.departure),
})

interface How {
  /** The run that stands for the train that it is like. */
  like?: string
  /** Whether the short form would not give this train. */
  mustSpell: boolean
  /** As a revision has it. */
  revised?: RevisedCall[]
}

/** The request for one run of an extra train. `train` has its times. */
export function extractedTrainRequest(entry: TrainRequestEntry, train: ExtraTrain, how: How): TrainRequestEntry {
  const timed = { ...entry, number: train.number, ...writtenWindows(train) }
  if (entry.calls && !how.mustSpell)
    return {
      ...timed,
      calls: entry.calls.map((call, index) => ({ ...call, ...writtenWindows(train.calls[index].windows) })),
    }
  if (!how.mustSpell) {
    const windowed = train.calls.filter(call => call.windows)
    const stops = entry.stops?.map(stop => {
      if (typeof stop === 'string' || !(stop.arrival ?? stop.departure)) return stop
      const [call] = windowed.splice(
        windowed.findIndex(({ station }) => station === stop.station),
        1,
      )
      return { ...stop, ...writtenWindows(call.windows) }
    })
    return { ...timed, like: how.like, stops }
  }
  const stationsOf = (calls: { station: string }[] = []): string => JSON.stringify(calls.map(call => call.station))
  const { calls } = train.otherRoutes.find(route => stationsOf(route.calls) === stationsOf(how.revised)) ?? train
  const { category, length, passenger, brakeLoss, startLoss, traction } = train
  return {
    ...timed,
    ...{ from: undefined, to: undefined, via: undefined, stops: undefined, like: undefined, speed: undefined },
    ...(traction ? traction.stated : { brakeLoss, startLoss }),
    ...{ category, length, passenger },
    calls: calls.map(({ station, stop, track, minDwell, run, windows }, index) => ({
      station,
      stop,
      track,
      minDwell: index > 0 && run ? minDwell : undefined,
      line: run?.line,
      minRun: run?.minimum,
      ...writtenWindows(windows),
    })),
  }
}

export function isSameTrain(one: ExtraTrain, other: ExtraTrain): boolean {
  const described = (train: ExtraTrain): string =>
    JSON.stringify([
      [train.brakeLoss, train.startLoss],
      [train, ...train.otherRoutes].map(({ calls }) =>
        calls.map(({ station, minDwell, run }) => [station, minDwell, run?.minimum]),
      ),
    ])
  return described(one) === described(other)
}
