import { countDays, daysInBoth, hasNoDays, type DaySet } from '../../../calendar/day-set'
import type { Project, Series } from '../../../model/project'
import type { FaultList } from '../../fault-list'
import { LIMITS } from '../../limits'
import type { ProjectFile } from '../../project-file'
import type { DaysReader } from './days'
import { patternId } from '../repeats'

/** Gives the requests and closures of a dated project their days. */
export function addRequestDays(project: Project, file: ProjectFile, reader: DaysReader, faults: FaultList): void {
  const master = new Map(project.trains.map(train => [train.id, train]))
  const stated = new Map<string, Series & { days: DaySet }>()
  file.closures?.forEach(({ id, days }, index) => {
    stated.set(id, { days: reader.required(days, ['closures', index, 'days']) })
  })
  file.restrictions?.forEach(({ id, days }, index) => {
    stated.set(id, { days: reader.required(days, ['restrictions', index, 'days']) })
  })
  const inForce = new Set(stated.keys())
  file.requests?.forEach((entry, index) => {
    if (entry.enabled === false) return
    const path = ['requests', index, 'days']
    const days = reader.required(entry.days, path)
    if (entry.type === 'train' || entry.type === 'maintenance') {
      const { sameTimes = true, count } = entry
      if (count !== undefined && count > countDays(days) && !hasNoDays(days))
        faults.add(['requests', index, 'count'], `is more than the number of its days, ${countDays(days)}`)
      stated.set(entry.id, { days, sameTimes, count })
    } else if (entry.type === 'delay') {
      const running = daysInBoth(days, master.get(entry.train)?.days ?? days)
      if (hasNoDays(running) && !hasNoDays(days)) faults.add(path, `train ${entry.train} runs on none of these days`)
      stated.set(entry.id, { days: running })
    } else stated.set(entry.id, { days })
  })

  let requestDays = 0
  for (const request of [...project.extraTrains, ...project.closures, ...project.restrictions, ...project.delays]) {
    const series = stated.get(patternId(request.id, stated))
    Object.assign(request, series)
    if (series && !inForce.has(request.id)) requestDays += countDays(series.days)
  }
  faults.refuseOver(LIMITS.requestDays, requestDays, ['requests'], 'days of requests')
}
