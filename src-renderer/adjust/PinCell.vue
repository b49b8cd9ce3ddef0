<script setup lang="ts">
// A time or a track in the timetable. Typing another pins it.
import { nextTick, ref, useTemplateRef } from 'vue'
import type { PictureSubject } from '../../src-main/pictures/content/subject'
import type { TrainGrip } from '../../src-main/railway/adjust/grip'
import type { Move, Moved } from '../../src-main/railway/adjust/move'
import { clockAt } from '../../src-main/railway/calendar/clock'
import { DAY, parseTime } from '../../src-main/railway/calendar/time'
import { TIME } from '../common/forms/typed-values'
import { useHandStore } from './hand-store'
import { useRepairStore } from './repair-store'

const props = defineProps<{ subject: PictureSubject; grip: TrainGrip; label: string; pinned: boolean }>()
const hand = useHandStore()
const [input, button] = [useTemplateRef<HTMLInputElement>('input'), useTemplateRef<HTMLElement>('button')]
const text = ref<string>()
const problem = ref<string>()
let move: Move | undefined

const clockOf = ({ project, from }: Move): string => /\d+:\d\d(:\d\d)?/.exec(clockAt(project, from))?.[0] ?? '0:00'

async function edit(): Promise<void> {
  const { grip } = props
  move = hand.moveOf(props.subject, grip)
  if (!move) return
  text.value = grip.kind === 'track' ? (move.journey?.revised[grip.call][grip.field] ?? '') : clockOf(move)
  useRepairStore().prepare()
  await nextTick()
  input.value?.select()
}

/** What is typed, or what is wrong with it. A time is taken to be the nearest that the clock shows so. */
function read(own: Move, typed: string): Moved | string {
  if (own.grip.kind === 'track')
    return own.tracks.includes(typed) ? own.onto(typed) : `Type one of ${own.tracks.join(', ')}`
  const time = TIME.read(typed)
  if (time === undefined) return TIME.help
  const shift = parseTime(time) - parseTime(clockOf(own))
  return own.by(shift - Math.round(shift / DAY) * DAY, { step: 1, reach: 0 })
}

async function finish(moved?: Moved | string): Promise<void> {
  problem.value = typeof moved === 'string' ? moved : undefined
  if (typeof moved === 'string') return
  text.value = undefined
  if (move && moved) hand.pin(move, moved)
  await nextTick()
  button.value?.focus()
}

const enter = (): Promise<void> => finish(move && read(move, text.value?.trim() ?? ''))
</script>

<template>
  <span v-if="text !== undefined" class="field">
    <input
      ref="input"
      v-model="text"
      class="control"
      spellcheck="false"
      title="Enter pins it"
      :aria-label="label"
      :aria-invalid="!!problem"
      @keydown.enter.prevent="enter"
      @keydown.esc.stop="finish()"
      @blur="text = problem = undefined"
    />
    <span v-if="problem" role="alert">{{ problem }}</span>
  </span>
  <button
    v-else
    ref="button"
    class="plain"
    :class="{ pinned }"
    :aria-label="label"
    :title="pinned ? 'Pinned' : 'Type another, to pin it'"
    @click="edit"
  >
    <slot />
  </button>
</template>

<style scoped>
button {
  width: 100%;
  padding: 0 7px;
  text-align: start;
  cursor: text;
}

input {
  width: 100%;
}

.pinned {
  color: var(--accent);
  font-weight: 700;
  text-decoration: underline;
}
</style>
