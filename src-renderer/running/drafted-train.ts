import { computed, type ComputedRef, type Ref } from 'vue'
import { FaultList } from '../../src-main/railway/file/fault-list'
import type { TrainRequestEntry } from '../../src-main/railway/file/project-file'
import { resolveRunning } from '../../src-main/railway/file/resolve/extra-trains'
import { InputError } from '../../src-main/railway/input-error'
import type { Train } from '../../src-main/railway/model/project'
import { RunTimes } from '../../src-main/railway/running-times/run-times'
import { useProjectStore } from '../stores/project'

export interface DraftedTrain {
  train?: Train
  /** What is wrong with its rolling stock on this route, such as a stall. */
  refusal?: string
}

/** The train that a request would give, while its form is being filled in. */
export function useDraftedTrain(request: Ref<TrainRequestEntry>): ComputedRef<DraftedTrain> {
  const store = useProjectStore()
  const context = computed(() => {
    const { file, project } = store
    const master = new Map(project.trains.map(train => [train.id, train]))
    return { file, network: project, master, runTimes: new RunTimes(project, project.trains) }
  })
  return computed(() => {
    const faults = new FaultList(request.value)
    try {
      const train = resolveRunning({ ...context.value, faults }, request.value, [])
      faults.throwIfAny()
      return { train }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return { refusal: error.faults.find(({ path }) => path?.[0] === 'traction' || path?.[0] === 'load')?.cause }
    }
  })
}
