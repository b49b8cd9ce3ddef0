import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { Grip } from '../../src-main/railway/adjust/grip'
import { Move, type Moved } from '../../src-main/railway/adjust/move'
import { pinsAfterMove, placeClosure, setPins } from '../../src-main/railway/adjust/pin-edits'
import type { PictureSubject } from '../../src-main/pictures/content/subject'
import { useDayStore } from '../stores/day'
import { useNoticeStore } from '../stores/notices'
import { useProjectStore } from '../stores/project'
import { useViewStore } from '../stores/view'
import { useRepairStore } from './repair-store'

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

  function pin({ grip, journey }: Move, { calls, closure }: Moved): void {
    const { project } = shown
    if (closure) {
      if (projectStore.edit(`Move ${shown.nameOf(closure.id)}`, file => placeClosure(file, project, closure)))
        repairs.noteDrag()
    } else if (journey && calls && grip.kind !== 'closure') {
      const pins = pinsAfterMove(project, journey, grip, calls)
      projectStore.edit(`Pin train ${shown.nameOf(grip.train)}`, file => setPins(file, project, grip.train, pins))
    }
  }

  function putDown(): void {
    const { move, moved } = held.value ?? {}
    held.value = undefined
    if (move && moved) pin(move, moved)
  }

  // Its times count from the day shown, and its train is that of the plan shown.
  watch([() => projectStore.file, () => shown.day], () => (held.value = undefined), { flush: 'sync' })

  return { held, moveOf, pin, putDown }
})
