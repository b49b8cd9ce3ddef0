import type { Project } from '../model/project'

/** Only some of the trains, without the turns, connections, delays and pins of the others. */
export function withTrains<Plain extends Project>(project: Plain, isKept: (id: string) => boolean): Plain {
  return {
    ...project,
    trains: project.trains
      .filter(({ id }) => isKept(id))
      .map(train => (train.forms === undefined || isKept(train.forms) ? train : { ...train, forms: undefined })),
    extraTrains: project.extraTrains.filter(({ id }) => isKept(id)),
    delays: project.delays.filter(({ train }) => isKept(train)),
    pins: project.pins.filter(({ train }) => isKept(train)),
    connections: project.connections.filter(({ from, to }) => isKept(from) && isKept(to)),
  }
}
