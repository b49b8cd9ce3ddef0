import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { Grip } from '../../src-main/railway/adjust/grip'
import { Move, type Moved } from '../../src-main/railway/adjust/move'
import { pinsAfterMove, placeClosure, setPins } from '../../src-main/railway/adjust/pin-edits'
import type { PictureSubject } from '../../src-main/pictures/content/subject'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore, type Change } from '../stores/project'
import { useViewStore } from '../stores/view'
import { useRepairStore } from './repair-store'

const REST_MILLISECONDS = 80

export interface Held {
  move: Move
  moved: Moved
  /** The picture in which it was picked up. */
  by: symbol
}

/** What the planner is moving, by pointer or by keys, until it is put down as a pin. */
export const useHandStore = defineStore('hand', () => {
  const projectStore = useProjectStore()
  const shown = useDayStore()
  const view = useViewStore()
  const repairs = useRepairStore()
  const held = shallowRef<Held>()

  /** Undefined, with a word to the planner, for what cannot be pinned. */
  function moveOf({ project, asked = project, timetable }: PictureSubject, grip: Grip): Move | undefined {
    // A request that is newer than the plan is drawn too.
    const { closures, restrictions } = grip.kind === 'closure' ? asked : project
    const move = new Move({ ...project, closures, restrictions }, timetable, grip)
    const refusal = view.preview ? 'This is a preview. Choose it, or close it, first.' : move.refusal
    if (refusal === undefined) return move
    useNoticeStore().tell('It cannot be moved', refusal)
    return undefined
  }

  function editFor({ grip, journey }: Move, { calls, closure }: Moved): { label: string; change: Change } | undefined {
    const { project } = shown
    if (closure)
      return { label: `Move ${shown.nameOf(closure.id)}`, change: file => placeClosure(file, project, closure) }
    if (!journey || !calls || grip.kind === 'closure') return undefined
    const pins = pinsAfterMove(project, journey, grip, calls)
    return { label: `Pin train ${shown.nameOf(grip.train)}`, change: file => setPins(file, project, grip.train, pins) }
  }

  function pin(move: Move, moved: Moved): void {
    const edit = editFor(move, moved)
    if (edit && projectStore.edit(edit.label, edit.change) && moved.closure) repairs.noteDrag()
  }

  function putDown(): void {
    const { move, moved } = held.value ?? {}
    held.value = undefined
    if (move && moved) pin(move, moved)
  }

  // A hand that has come to rest is likely to let go there.
  watch(held, (now, _before, onCleanup) => {
    if (!now || (now.moved.shift === 0 && now.move.grip.kind !== 'track')) return
    const timer = setTimeout(() => {
      const edit = editFor(now.move, now.moved)
      if (edit) repairs.foresee(projectStore.fileAfter(edit.change))
    }, REST_MILLISECONDS)
    onCleanup(() => clearTimeout(timer))
  })

  // Its times count from the day shown, and its train is that of the plan shown.
  watch([() => projectStore.file, () => shown.day], () => (held.value = undefined), { flush: 'sync' })

  return { held, moveOf, pin, putDown }
})
