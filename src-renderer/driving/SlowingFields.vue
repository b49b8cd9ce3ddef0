<script setup lang="ts">
// How a run is slowed: by a speed, which costs each train its own time, or by one time for all.
import { ref, watch } from 'vue'
import type { SlowingEntry } from '../../src-main/railway/file/driving-schemas'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { AMOUNT, MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { SPEED } from '../running/notations'

const KINDS = [
  { value: 'speed', label: 'A speed limit' },
  { value: 'add', label: 'The same time for every train' },
]

/** `within` is the path of the entry's part that holds these fields, with its dot. */
const { within = '' } = defineProps<{ within?: string }>()
const slowing = defineModel<SlowingEntry>({ required: true })

const kind = ref(slowing.value.add === undefined ? 'speed' : 'add')
watch(kind, () => Object.assign(slowing.value, { add: undefined, speed: undefined, length: undefined }))
</script>

<template>
  <ChoiceInput v-model="kind" label="Slowed by" :choices="KINDS" />
  <div v-if="kind === 'speed'" class="row">
    <ValueInput v-model="slowing.speed" required label="Limit (km/h)" :path="`${within}speed`" :notation="SPEED" />
    <ValueInput
      v-model="slowing.length"
      label="Over (m)"
      placeholder="whole section"
      :path="`${within}length`"
      :notation="AMOUNT"
    />
  </div>
  <ValueInput
    v-else
    v-model="slowing.add"
    required
    label="Each run loses"
    placeholder="minutes"
    :path="`${within}add`"
    :notation="MINUTES"
  />
</template>
