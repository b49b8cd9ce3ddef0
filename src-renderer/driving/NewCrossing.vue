<script setup lang="ts">
import { ref } from 'vue'
import type { CrossingMovesEntry } from '../../src-main/railway/file/driving-schemas'
import type { InputFault } from '../../src-main/railway/input-error'
import type { Move } from '../../src-main/railway/model/project'
import { USUAL_JUNCTION_MARGIN } from '../../src-main/railway/routes/junction-conflicts'
import { linksOf } from '../../src-main/railway/routes/routes'
import { withoutUndefined } from '../../src-main/railway/without-undefined'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import FormDialog from '../editing/FormDialog.vue'
import { useProjectStore } from '../stores/project'

const { station, add } = defineProps<{
  station: string
  add: (entries: CrossingMovesEntry[]) => readonly InputFault[]
}>()
const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()

const ANY = { value: undefined, label: 'Any' }
const neighbours = Array.from(linksOf(store.project).get(station)?.keys() ?? [], id => ({
  value: id,
  label: store.stationName(id),
}))
const tracks = store.project.stations.get(station)?.tracks.map(({ id }) => ({ value: id, label: id })) ?? []

const moves = ref<Move[]>([{}, {}])
const margin = ref(USUAL_JUNCTION_MARGIN)

function submit(): readonly InputFault[] {
  const between = moves.value.map(move => withoutUndefined({ ...move }))
  if (between.some(move => Object.keys(move).length === 0))
    return [{ place: 'Each move', cause: 'choose where it comes from, where it goes, or its track' }]
  return add([{ between, margin: margin.value }])
}
</script>

<template>
  <FormDialog :title="`Crossing moves at ${store.stationName(station)}`" :submit @close="emit('close')">
    <div v-for="(move, side) in moves" :key="side" class="group" role="group" :aria-label="`Move ${side + 1}`">
      <h3>{{ side === 0 ? 'A train' : 'Crosses the way of one' }}</h3>
      <div class="row">
        <ChoiceInput v-model="move.from" label="From" :choices="[ANY, ...neighbours]" />
        <ChoiceInput v-model="move.to" label="To" :choices="[ANY, ...neighbours]" />
        <ChoiceInput v-model="move.track" label="On track" :choices="[ANY, ...tracks]" />
      </div>
    </div>
    <ValueInput
      v-model="margin"
      class="group"
      required
      label="Margin"
      hint="A move with a From is timed at its arrival, and any other at its departure."
      :notation="MINUTES"
    />
  </FormDialog>
</template>
