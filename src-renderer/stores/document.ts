import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { JobOutput, JsonText, OpenedProject, Outcome } from '../../src-main/desktop/api'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { fromRevisionFile } from '../../src-main/railway/file/revision-file'
import type { Revision } from '../../src-main/railway/model/revision'
import { sendJson } from '../send-json'
import { newProject } from './new-project'
import { useNoticeStore } from './notices'
import { useProjectStore } from './project'
import { useSolveStore } from './solve'

const DRAFT_MILLISECONDS = 800
const MISSPELT = 'The project has fields that look misspelt'

/** The project as a document: opening, saving, and looking after unsaved work. */
export const useDocumentStore = defineStore('document', () => {
  const projectStore = useProjectStore()
  const solve = useSolveStore()
  const notices = useNoticeStore()

  const fileName = ref<string>()
  /** False until the first project has been opened, or has failed to. */
  const ready = ref(false)
  const snapshot = (): { file: ProjectFile; revision?: Revision } => ({
    file: projectStore.file,
    revision: solve.revision,
  })
  const saved = shallowRef<ReturnType<typeof snapshot> | undefined>(snapshot())
  const dirty = computed(() => saved.value?.file !== projectStore.file || saved.value.revision !== solve.revision)

  const send = async <Answer>(call: (json: JsonText) => Promise<Answer>): Promise<Answer> =>
    (await sendJson({ ...snapshot(), stale: solve.stale }, call)).answer

  function show({ revision, ...file }: ProjectFile, name: string | undefined, unsaved: boolean): void {
    notices.withdraw(MISSPELT)
    projectStore.load(file)
    solve.adopt(revision && fromRevisionFile(revision), revision?.stale === true)
    fileName.value = name
    saved.value = unsaved ? undefined : snapshot()
  }

  function showOpened(outcome: Outcome<OpenedProject | undefined>): void {
    if (!outcome.ok) return notices.fail('The project could not be opened', outcome.failure)
    if (!outcome.value) return
    const { json, fileName: name, recovered } = outcome.value
    const { file, warnings }: JobOutput<'open'> = JSON.parse(json)
    show(file, name, recovered)
    if (warnings.length > 0) {
      const remedy = 'Correct the file in a text editor, and open it again. Saving keeps these fields as they are.'
      notices.warn(MISSPELT, [...warnings.map(warning => warning.message), remedy].join('\n'))
    }
    if (recovered) notices.tell('Unsaved work was recovered', 'Railslot did not close properly last time.')
  }

  async function save(where: 'same' | 'ask' = 'same'): Promise<boolean> {
    const saving = snapshot()
    const outcome = await send(json => window.railslot.saveProject(json, where))
    if (!outcome.ok) notices.fail('The project was not saved', outcome.failure)
    if (!outcome.ok || outcome.value === undefined) return false
    fileName.value = outcome.value
    saved.value = saving
    return true
  }

  /** Asks about unsaved work, if there is any. */
  async function mayDiscard(): Promise<boolean> {
    if (!dirty.value) return true
    const answer = await window.railslot.askAboutUnsaved()
    return answer.ok && (answer.value === 'discard' || (answer.value === 'save' && (await save())))
  }

  async function start(): Promise<void> {
    showOpened(await window.railslot.openFirstProject())
    ready.value = true
  }

  async function open(handle?: string): Promise<void> {
    if (await mayDiscard()) showOpened(await window.railslot.openProject(handle))
  }

  async function openExample(): Promise<void> {
    if (await mayDiscard()) showOpened(await window.railslot.openExample())
  }

  /** Replaces the project with one that has no file yet, such as an import. False if the planner would rather not. */
  async function replace(file: ProjectFile, unsaved = true): Promise<boolean> {
    if (!(await mayDiscard())) return false
    await window.railslot.detachProject()
    show(file, undefined, unsaved)
    return true
  }

  const startNew = (): Promise<boolean> => replace(newProject(), false)

  window.railslot.onTrouble(({ title, detail }) => (detail ? notices.warn(title, detail) : notices.withdraw(title)))

  watch(
    [() => fileName.value ?? projectStore.file.name, dirty],
    ([name, isDirty]) => void window.railslot.showState({ name, dirty: isDirty }),
  )

  // A running solve's passing plans are not worth a draft each.
  watch([() => projectStore.file, () => !solve.running && solve.revision], (_now, _before, onCleanup) => {
    let wanted = true
    const timer = setTimeout(() => {
      if (dirty.value) void send(async json => wanted && window.railslot.keepDraft(json))
    }, DRAFT_MILLISECONDS)
    onCleanup(() => {
      wanted = false
      clearTimeout(timer)
    })
  })

  return { fileName, ready, dirty, start, open, openExample, replace, startNew, save }
})
