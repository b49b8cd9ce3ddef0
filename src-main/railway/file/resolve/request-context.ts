import type { Train } from '../../model/project'
import type { Network } from '../../routes/routes'
import type { RunTimes } from '../../running-times/run-times'
import type { FaultList } from '../fault-list'
import type { ProjectFile } from '../project-file'

/** What requests refer to. */
export interface RequestContext {
  file: ProjectFile
  network: Network
  master: Map<string, Train>
  runTimes: RunTimes
  faults: FaultList
}
