import type { Project } from '../../railway/model/project'

/** The size by which a project is solved whole, or in part first. */
export const callsOf = ({ trains }: Project): number => trains.reduce((sum, { calls }) => sum + calls.length, 0)
