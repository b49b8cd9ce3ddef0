import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import * as z from 'zod'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { masterTimetable } from '../../src-main/railway/model/events'
import { hasPlan, type Revision } from '../../src-main/railway/model/revision'
import { withoutUnchanged, withUnchanged } from '../../src-main/railway/revision/changed-trains'
import { runJob, type RunningJob } from '../run-job'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { useSolveStore, type Result } from '../stores/solve'
import { failureReport, repairReport, type RepairReport } from './repair-report'

/** Seconds, for a repair that has to solve the whole project. Solve may take longer. */
const LONGEST = 10
/** Milliseconds, in which a new plan is drawn and reviewed. */
const PAUSE = 500
const EDITED_PARTS = new Set(['pins', 'requests'])

/** A job that has read `file` and the plan of `base`, and waits to be told the edit. */
interface Prepared {
  job: RunningJob<'repair'>
  file: ProjectFile
  base?: Result
}

const partsThatDiffer = (one: ProjectFile, other: ProjectFile): string[] =>
  Object.keys({ ...one, ...other }).filter(part => one[part] !== other[part])

const closurePins = ({ requests = [] }: ProjectFile): string =>
  JSON.stringify(requests.flatMap(request => (request.type === 'maintenance' && request.pin) || []))

/** Mends the plan on the screen after each pin, and if asked after each edit of a request. The old plan stays meanwhile. */
export const useRepairStore = defineStore('repair', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const shown = useDayStore()
  const asIEdit = remembered('solve-as-i-edit', z.boolean(), false)
  const active = shallowRef<Prepared>()
  const report = shallowRef<RepairReport>()
  let prepared: Prepared | undefined
  /** The plan that each earlier version of the file had, so that Undo brings back just that one. */
  const plans = new WeakMap<ProjectFile, { revision?: Revision }>()
  /** Versions of the file that a drag has made. A blockade that is dragged leaves no pin to tell by. */
  const dragged = new WeakSet<ProjectFile>()

  function baseNow(): Result | undefined {
    const { result, plan } = solve
    return plan && !result?.accepted && !plan.dated === !projectStore.project.period ? result : undefined
  }

  /** Starts the job ahead of the edit, while the planner is still dragging or typing. */
  function prepare(): Prepared {
    const base = baseNow()
    if (prepared && prepared.base === base && (base || !prepared.file.period === !projectStore.file.period))
      return prepared
    prepared?.job.cancel()
    const file = base?.file ?? projectStore.file
    const plan =
      base && (base.revision.dated ? base.revision : withoutUnchanged(masterTimetable(base.project), base.revision))
    prepared = {
      job: runJob('repair', { project: file, plan, timeLimit: Math.min(LONGEST, solve.timeLimit) }),
      file,
      base,
    }
    return prepared
  }

  function stop(): void {
    active.value?.job.cancel()
    active.value = undefined
  }

  async function repair(): Promise<void> {
    stop()
    solve.abandon()
    const own = prepare()
    const { file, project } = projectStore
    ;[active.value, prepared] = [own, undefined]
    own.job.tell(Object.fromEntries(partsThatDiffer(own.file, file).map(part => [part, file[part] ?? null])))
    const outcome = await own.job.outcome
    if (active.value !== own) return
    active.value = undefined
    if (!outcome.ok) return useNoticeStore().fail('The repair failed', outcome.failure)
    const { revision, isLocal } = outcome.value
    if (!hasPlan(revision)) return void (report.value = failureReport(revision))
    const whole = revision.dated ? revision : withUnchanged(shown.master, revision)
    solve.adopt(whole)
    report.value = repairReport(project, own.base?.revision, whole, isLocal)
    // One adjustment is mostly followed by another.
    setTimeout(() => solve.revision === whole && !active.value && prepare(), PAUSE)
  }

  watch([() => projectStore.file, () => projectStore.opened], ([file, opened], [before, openedBefore]) => {
    stop()
    report.value = undefined
    const parts = partsThatDiffer(file, before)
    if (opened !== openedBefore || !parts.every(part => EDITED_PARTS.has(part))) {
      prepared?.job.cancel()
      prepared = undefined
      return
    }
    const { result } = solve
    if (!result || (result.file === before && !result.outdated)) plans.set(before, { revision: result?.revision })
    const isPinned =
      parts.includes('pins') ||
      closurePins(file) !== closurePins(before) ||
      dragged.has(file) ||
      (dragged.has(before) && plans.has(file))
    if ((!isPinned && !asIEdit.value) || (result && !solve.stale)) return
    const known = plans.get(file)
    if (known) solve.adopt(known.revision)
    else void repair()
  })

  watch(
    () => solve.running,
    running => {
      if (!running) return
      stop()
      report.value = undefined
    },
  )

  return {
    asIEdit,
    report,
    running: computed(() => active.value !== undefined),
    prepare: (): void => void prepare(),
    noteDrag: (): void => void dragged.add(projectStore.file),
    stop,
  }
})
