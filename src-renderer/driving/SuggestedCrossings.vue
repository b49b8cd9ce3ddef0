<script setup lang="ts">
// The moves that would cross if a station is a flat junction, for the planner to confirm one by one.
import { computed, ref, watch } from 'vue'
import { moveWords } from '../../src-main/pictures/content/driving-words'
import type { CrossingMovesEntry } from '../../src-main/railway/file/driving-schemas'
import type { InputFault } from '../../src-main/railway/input-error'
import {
  suggestConflicts,
  USUAL_JUNCTION_MARGIN,
  type JunctionOptions,
  type SuggestedConflict,
} from '../../src-main/railway/routes/junction-conflicts'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { countOf } from '../common/words'
import FormDialog from '../editing/FormDialog.vue'
import { useDayStore } from '../stores/day'
import { useProjectStore } from '../stores/project'

const SIDES = [
  { value: undefined, label: 'As the timetable suggests' },
  { value: 'left', label: 'On the left' },
  { value: 'right', label: 'On the right' },
] as const

const { station, add } = defineProps<{
  station: string
  add: (entries: CrossingMovesEntry[]) => readonly InputFault[]
}>()
const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()
// Trains of different days are never too close, so the evidence is that of the day shown.
const shown = useDayStore()

const side = ref<JunctionOptions['side']>()
const margin = ref(USUAL_JUNCTION_MARGIN)
const isMapped = store.project.stations.get(station)?.lat !== undefined
const suggested = computed(() => suggestConflicts(shown.project, station, { side: side.value, margin: margin.value }))

const chosen = ref(new Map<string, boolean>())
watch(side, () => chosen.value.clear())
const isChosen = (each: SuggestedConflict): boolean =>
  chosen.value.get(labelOf(each)) ?? (each.isSettled && each.tooCloseInMaster === 0)

function labelOf({ conflict }: SuggestedConflict): string {
  const [one, other] = conflict.between.map(move => moveWords(store.project, move))
  return `A train ${one}, and one ${other}`
}

function doubtOf({ isSettled, tooCloseInMaster }: SuggestedConflict): string {
  return [
    !isSettled && 'Either this or its mirror image, by the side that the branch leaves on.',
    tooCloseInMaster > 0 && `The master has ${countOf(tooCloseInMaster, 'pair')} closer than that. Is there a flyover?`,
  ]
    .filter(Boolean)
    .join(' ')
}

function submit(): readonly InputFault[] {
  const confirmed = suggested.value.filter(isChosen)
  if (confirmed.length === 0) return [{ place: 'Nothing to add', cause: 'tick the moves that cross on the ground' }]
  return add(confirmed.map(({ conflict }) => ({ ...conflict, between: conflict.between.map(move => ({ ...move })) })))
}
</script>

<template>
  <FormDialog :title="`If ${store.stationName(station)} is a flat junction`" :submit @close="emit('close')">
    <div class="group row">
      <ChoiceInput v-if="isMapped" v-model="side" label="Trains run" :choices="SIDES" />
      <ValueInput v-model="margin" required label="Margin" :notation="MINUTES" />
    </div>
    <div class="group stack">
      <CheckInput
        v-for="each in suggested"
        :key="labelOf(each)"
        :label="labelOf(each)"
        :hint="doubtOf(each)"
        :model-value="isChosen(each)"
        @update:model-value="chosen.set(labelOf(each), $event)"
      />
      <p v-if="suggested.length === 0" class="muted">
        There is nothing more to suggest. Suggestions rest on the ways that trains take through it, and on the stations’
        coordinates.
      </p>
    </div>
  </FormDialog>
</template>
