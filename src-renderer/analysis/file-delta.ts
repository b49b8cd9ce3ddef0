import type { ProjectFile, TrainEntry } from '../../src-main/railway/file/project-file'

/** A project file in which each train that the previous one had, unchanged, is given by its index there. */
export type FileDelta = { rest: ProjectFile; trains: (TrainEntry | number)[] }

export function deltaOf(previous: ProjectFile | undefined, next: ProjectFile): FileDelta {
  const indices = new Map(previous?.trains.map((train, index) => [train, index]))
  return { rest: { ...next, trains: [] }, trains: next.trains.map(train => indices.get(train) ?? train) }
}

export function applyDelta(previous: readonly TrainEntry[], { rest, trains }: FileDelta): ProjectFile {
  return { ...rest, trains: trains.map(train => (typeof train === 'number' ? previous[train] : train)) }
}
