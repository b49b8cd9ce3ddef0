import { Immer } from 'immer'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { projectResolver } from '../../src-main/railway/file/resolve/resolve-project'
import { InputError, type InputFault } from '../../src-main/railway/input-error'
import { placeName } from '../../src-main/railway/routes/routes'
import { newProject } from './new-project'
import { useNoticeStore } from './notices'

/** Changes a draft of the file in place. */
export type Change = (file: ProjectFile) => void

/** The change that makes the file this other one. */
export const replacedBy =
  (next: ProjectFile): Change =>
  file => {
    for (const key of Object.keys(file)) if (!(key in next)) Reflect.deleteProperty(file, key)
    Object.assign(file, next)
  }

interface Step {
  label: string
  file: ProjectFile
}

const UNDO_DEPTH = 500
// Freezing would walk a whole national timetable.
const immer = new Immer({ autoFreeze: false })

/**
 * The open project, which is always valid: an edit that would break it is refused, so it can always be saved and drawn.
 * Nothing in it is deeply reactive or ever changed in place. Versions share whatever an edit left alone.
 */
export const useProjectStore = defineStore('project', () => {
  const resolveProject = projectResolver()
  /** Without its revision, which the solve store holds. */
  const file = shallowRef(newProject())
  const project = shallowRef(resolveProject(file.value))
  /** Goes up when another project is opened, and not on an edit. */
  const opened = ref(0)
  const past = shallowRef<Step[]>([])
  const future = shallowRef<Step[]>([])
  let lastGroup: symbol | undefined

  const undoLabel = computed(() => past.value.at(-1)?.label)
  const redoLabel = computed(() => future.value.at(-1)?.label)

  function become(next: ProjectFile): void {
    project.value = resolveProject(next)
    file.value = next
  }

  function load(next: ProjectFile): void {
    become(next)
    past.value = []
    future.value = []
    opened.value++
  }

  /**
   * Gives what is wrong with the change, or makes it.
   * A change of the same `group` as the last replaces it, so that what was half typed leaves no trace.
   */
  function tryEdit(label: string, change: Change, group?: symbol): readonly InputFault[] {
    const replaced = group !== undefined && group === lastGroup ? past.value.at(-1) : undefined
    const before = replaced?.file ?? file.value
    try {
      const next = immer.produce(before, draft => void change(draft))
      if (next === file.value) return []
      become(next)
    } catch (error) {
      if (error instanceof InputError) return error.faults
      throw error
    }
    if (!replaced) past.value = [...past.value.slice(-UNDO_DEPTH), { label, file: before }]
    future.value = []
    lastGroup = group
    return []
  }

  /** The file as a change would leave it. It is neither checked nor kept. */
  const fileAfter = (change: Change): ProjectFile => immer.produce(file.value, draft => void change(draft))

  /** Makes an undoable change, or tells the planner why not. */
  function edit(label: string, change: Change): boolean {
    const faults = tryEdit(label, change)
    if (faults.length > 0) useNoticeStore().fail(`${label}: not possible`, new InputError(faults))
    return faults.length === 0
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { label: step.label, file: file.value }]
    lastGroup = undefined
    become(step.file)
  }

  const undo = (): void => travel(past, future)
  const redo = (): void => travel(future, past)

  const stationName = (id: string): string => placeName(project.value, 'station', id)
  const sectionName = (id: string): string => placeName(project.value, 'section', id)

  return {
    file,
    project,
    opened,
    undoLabel,
    redoLabel,
    load,
    edit,
    tryEdit,
    fileAfter,
    undo,
    redo,
    stationName,
    sectionName,
  }
})
