import type { RequestEntry } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'

/** Whether a request leaves some section or station without an open track. */
export function shutsLine({ sections, stations }: Project, request: RequestEntry): boolean {
  const closes: { section?: string; station?: string; track?: string }[] =
    request.type === 'maintenance' ? request.closes : request.type === 'blockade' ? [request] : []
  return closes.some(({ section, station }) => {
    const place = section === undefined ? stations.get(station ?? '') : sections.get(section)
    const here = closes.filter(other => other.section === section && other.station === station)
    return place?.tracks.every(({ id }) => here.some(({ track = id }) => track === id))
  })
}
