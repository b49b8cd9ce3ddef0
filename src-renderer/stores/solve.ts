import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import * as z from 'zod'
import type { JobInput, JobProgress } from '../../src-main/desktop/api'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import type { Project } from '../../src-main/railway/model/project'
import { hasPlan, type Revision } from '../../src-main/railway/model/revision'
import { acceptRevision } from '../../src-main/railway/revision/accept/accept'
import { withoutUnchanged, withUnchanged } from '../../src-main/railway/revision/changed-trains'
import { runJob, type RunningJob } from '../run-job'
import { useDayStore } from './day'
import { useNoticeStore } from './notices'
import { replacedBy, useProjectStore } from './project'
import { remembered } from './remembered'

type Progress = Extract<JobProgress<'revise'>, { kind: 'progress' }>['progress']

export interface Result {
  revision: Revision
  /** The project that it answers, as saved and as resolved. */
  file: ProjectFile
  project: Project
  /** It was stale already when the project was opened. */
  outdated?: boolean
  /** It has become the master, and shows again only if that is undone. */
  accepted?: boolean
  /** How many solves in this window have led to it. Without one, nothing vouches for its bound. */
  solves?: number
  /** The solve stopped by itself, near its bound. */
  hasSettled?: boolean
}

/** In place of a time limit: stop once the plan has settled, and after `USUAL_LIMIT` seconds at the latest. */
export const UNTIL_SETTLED = 'settled'
const USUAL_LIMIT = 30

/** The parts of a project file that no plan depends on. */
const LABELS = new Set(['name', 'note', 'variants', 'stockToArrange'])

export const answers = (result: Result, file: ProjectFile): boolean =>
  Object.keys({ ...result.file, ...file }).every(
    part => LABELS.has(part) || (part === 'date' && !result.file.period) || result.file[part] === file[part],
  )

/** The latest revision, and the solve that is running. */
export const useSolveStore = defineStore('solve', () => {
  const projectStore = useProjectStore()
  const latest = shallowRef<Result>()
  const job = shallowRef<RunningJob<'revise'>>()
  const progress = shallowRef<Progress>()
  const cancelling = ref(false)
  let getReady: (found: Result) => Promise<void> = () => Promise.resolve()
  const limit = remembered('time-limit', z.union([z.number().positive(), z.literal(UNTIL_SETTLED)]), UNTIL_SETTLED)
  const timeLimit = computed(() => (limit.value === UNTIL_SETTLED ? USUAL_LIMIT : limit.value))

  const answersCurrent = (result: Result): boolean => answers(result, projectStore.file)

  const result = computed(() => (latest.value?.accepted && !answersCurrent(latest.value) ? undefined : latest.value))
  const revision = computed(() => result.value?.revision)
  /** The revision, if it has trains to show. */
  const plan = computed(() => (revision.value && hasPlan(revision.value) ? revision.value : undefined))
  /** The project as it was when the revision was found. */
  const basis = computed(() => result.value?.project)
  const stale = computed(() => !!result.value && (!!result.value.outdated || !answersCurrent(result.value)))
  const running = computed(() => job.value !== undefined)
  const canAccept = computed(() => !!plan.value && !stale.value && !running.value)
  const canGoOn = computed(() => canAccept.value && plan.value?.status === 'feasible')

  const changesIn = (whole: Revision): Revision => (whole.dated ? whole : withoutUnchanged(useDayStore().master, whole))

  function solve(): Promise<void> {
    // What the planner has adjusted by hand is improved on, not thrown away.
    const start = projectStore.file.pins && !stale.value ? plan.value : undefined
    return run({ start: start && changesIn(start), stopsOnceSettled: limit.value === UNTIL_SETTLED })
  }

  /** Searches on from the plan on the screen for the whole limit, with a new seed so as not to tread the same path. */
  async function goOn(): Promise<void> {
    if (!result.value || !canGoOn.value) return
    const { revision, solves = 0 } = result.value
    await run({ earlier: { revision: changesIn(revision), keepsBound: solves > 0 }, seed: solves }, solves + 1)
  }

  async function run(how: Omit<JobInput<'revise'>, 'project'>, solves = 1): Promise<void> {
    if (job.value) return
    const { file, project } = projectStore
    const master = project.period ? undefined : useDayStore().master
    const whole = (changes: Revision): Revision =>
      master && hasPlan(changes) ? withUnchanged(master, changes) : changes
    let newest: Result | undefined
    let showing = Promise.resolve()
    /** A plan that a later one has overtaken is passed over. */
    function show(found: Result): void {
      newest = found
      showing = showing.then(async () => {
        if (found !== newest || job.value !== started) return
        await getReady(found)
        if (job.value === started && newest) latest.value = found
      })
    }
    const started = runJob('revise', { project: file, timeLimit: timeLimit.value, ...how }, report => {
      if (job.value !== started) return
      if (report.kind === 'progress') progress.value = report.progress
      else show({ revision: whole(report.revision), file, project })
    })
    job.value = started
    const { cost, bound = 0 } = how.earlier?.revision ?? {}
    progress.value = how.earlier && { seconds: 0, cost, bound }
    cancelling.value = false
    const outcome = await started.outcome
    let last: Result | undefined
    if (outcome.ok) {
      const { hasSettled, ...revision } = outcome.value
      last = { revision: whole(revision), file, project, solves, hasSettled }
      newest = undefined
    }
    await showing
    if (last && job.value === started) await getReady(last)
    if (job.value !== started) return
    job.value = undefined
    if (last) latest.value = last
    if (!outcome.ok && outcome.failure.kind !== 'cancelled') useNoticeStore().fail('The solve failed', outcome.failure)
  }

  /** `work` is done on each plan of a solve before that is shown. If it fails, so will the showing, and say why. */
  function beforeShowing(work: typeof getReady): void {
    getReady = found => work(found).catch(() => {})
  }

  /** Stops the solve, and keeps its best plan. */
  function cancel(): void {
    cancelling.value = running.value
    job.value?.cancel()
  }

  /** Stops the solve, and takes no more plans from it. */
  function abandon(): void {
    job.value?.cancel()
    job.value = undefined
  }

  /** Takes a revision of the current project from elsewhere, such as its file or a chosen option, or clears it. */
  function adopt(adopted: Revision | undefined, outdated = false): void {
    abandon()
    const { file, project } = projectStore
    latest.value = adopted && { revision: adopted, file, project, outdated }
  }

  /** Makes the revision the new master. */
  function accept(): void {
    const accepted = result.value
    if (!accepted || !canAccept.value) return
    const next = acceptRevision(projectStore.file, accepted.revision)
    const done = projectStore.edit('Accept the revision', replacedBy(next))
    if (done) latest.value = { ...accepted, accepted: true }
  }

  return {
    result,
    revision,
    plan,
    basis,
    stale,
    running,
    cancelling,
    progress,
    limit,
    timeLimit,
    canAccept,
    canGoOn,
    solve,
    goOn,
    cancel,
    abandon,
    adopt,
    accept,
    beforeShowing,
  }
})
