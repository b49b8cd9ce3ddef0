import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import * as z from 'zod'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { hasPlan, type Revision } from '../../src-main/railway/model/revision'
import { withUnchanged } from '../../src-main/railway/revision/changed-trains'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { remembered } from '../stores/remembered'
import { answers, useSolveStore, type Result } from '../stores/solve'
import { failureReport, repairReport, type RepairReport } from './repair-report'
import { partsThatDiffer, Repairer } from './repairer'

/** Seconds, for a repair whose knock-on spreads wide. Solve may take longer. */
const LONGEST = 30

const isEdited = (part: string): boolean => part === 'pins' || part === 'requests'

const closurePins = ({ requests = [] }: ProjectFile): string =>
  JSON.stringify(requests.flatMap(request => (request.type === 'maintenance' && request.pin) || []))

/** Mends the plan on the screen after each pin, and if asked after each edit of a request. The old plan stays meanwhile. */
export const useRepairStore = defineStore('repair', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const shown = useDayStore()
  const asIEdit = remembered('solve-as-i-edit', z.boolean(), false)
  const active = shallowRef<Repairer>()
  const report = shallowRef<RepairReport>()
  let repairer: Repairer | undefined
  /** The plan that each earlier version of the file had, so that Undo brings back just that one. */
  const plans = new WeakMap<ProjectFile, { revision?: Revision }>()
  /** Versions of the file that a drag has made. A blockade that is dragged leaves no pin to tell by. */
  const dragged = new WeakSet<ProjectFile>()

  function baseNow(): Result | undefined {
    const { result, plan } = solve
    return plan && !result?.accepted && !plan.dated === !projectStore.project.period ? result : undefined
  }

  /** Starts the job ahead of the edit, while the planner is still dragging or typing. */
  function prepare(): Repairer {
    const file = baseNow()?.file ?? projectStore.file
    if (repairer && !repairer.hasEnded && partsThatDiffer(repairer.file, file).every(isEdited)) return repairer
    repairer?.end()
    return (repairer = new Repairer(file))
  }

  const timeLimit = (): number => Math.min(LONGEST, solve.timeLimit)

  /** Begins on an edit that has not been made yet. Nothing is shown of it unless it is. */
  function foresee(edited: ProjectFile): void {
    if (!active.value && !solve.running) prepare().foresee(edited, baseNow(), timeLimit())
  }

  function stop(): void {
    active.value?.end()
    active.value = undefined
  }

  async function repair(): Promise<void> {
    stop()
    solve.abandon()
    const [own, base] = [prepare(), baseNow()]
    const { file, project } = projectStore
    active.value = own
    const outcome = await own.repair(file, base, timeLimit())
    if (active.value !== own) return
    active.value = undefined
    if (!outcome.ok) return useNoticeStore().fail('The repair failed', outcome.failure)
    const { revision, ...how } = outcome.value
    if (!hasPlan(revision)) return void (report.value = failureReport(revision))
    const whole = revision.dated ? revision : withUnchanged(shown.master, revision)
    solve.adopt(whole)
    report.value = repairReport(project, base?.revision, whole, how)
  }

  watch([() => projectStore.file, () => projectStore.opened], ([file, opened], [before, openedBefore]) => {
    stop()
    report.value = undefined
    const parts = partsThatDiffer(file, before)
    if (opened !== openedBefore || !parts.every(isEdited)) {
      repairer?.end()
      return
    }
    const { result } = solve
    if (!result || (answers(result, before) && !result.outdated)) plans.set(before, { revision: result?.revision })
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
    foresee,
    stop,
  }
})
