<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { clockAt } from '../../src-main/railway/calendar/clock'
import type { DaysEntry } from '../../src-main/railway/calendar/days-entry'
import { DAY, formatDuration, MINUTE, type Time } from '../../src-main/railway/calendar/time'
import type { InputFault } from '../../src-main/railway/input-error'
import { nameOf } from '../../src-main/railway/model/names'
import { DEFAULT_WEIGHTS, type Train } from '../../src-main/railway/model/project'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { AMOUNT, MINUTES } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { stationCandidates } from '../common/search/candidates'
import SearchSelect from '../common/search/SearchSelect.vue'
import { daysWords } from '../common/words'
import DaysPicker from '../days/DaysPicker.vue'
import FormDialog from '../editing/FormDialog.vue'
import { useProjectStore } from '../stores/project'

const KINDS = [
  { value: true, label: 'Passengers change; it may be broken' },
  { value: false, label: 'It must hold, as a split or a join does' },
]
const USUAL_CHANGE = 5 * MINUTE

const emit = defineEmits<{ close: [] }>()
const store = useProjectStore()

const station = ref<string>()
const from = ref<string>()
const to = ref<string>()
const min = ref(USUAL_CHANGE)
const isPriced = ref(true)
const cost = ref(DEFAULT_WEIGHTS.missedStop)
const days = ref<DaysEntry>()
watch(station, () => (from.value = to.value = undefined))

/** The trains that arrive or leave there, in order of time from `start` on. Extra trains have none, and come first. */
function visits(field: 'arrival' | 'departure', start: Time = 0) {
  const isArrival = field === 'arrival'
  const visitOf = (train: Train) => {
    const call = (isArrival ? train.calls.slice(1) : train.calls.slice(0, -1)).find(at => at.station === station.value)
    const end = store.stationName(train.calls[isArrival ? 0 : train.calls.length - 1].station)
    const time = call?.[field]
    const words = `${time === undefined ? 'extra' : clockAt(store.project, time)} ${isArrival ? 'from' : 'to'} ${end}`
    const label = [nameOf(train), words, daysWords(train.days)].filter(Boolean).join(' · ')
    return call ? { value: train.id, label, time } : []
  }
  const wait = ({ time }: { time?: Time }): number =>
    time === undefined ? -1 : time - start + (time < start ? 9 * DAY : 0)
  return [...store.project.extraTrains, ...store.project.trains].flatMap(visitOf).sort((a, b) => wait(a) - wait(b))
}

const stations = computed(() => stationCandidates(store.project))
const arriving = computed(() => visits('arrival'))
const arrival = computed(() => arriving.value.find(({ value }) => value === from.value)?.time)
const leaving = computed(() => visits('departure', arrival.value).filter(({ value }) => value !== from.value))

const inMaster = computed(() => {
  const gap = (leaving.value.find(({ value }) => value === to.value)?.time ?? NaN) - (arrival.value ?? NaN)
  if (Number.isNaN(gap)) return undefined
  if (gap < 0) return `In the master it leaves ${formatDuration(-gap)} before the other arrives.`
  return `The master allows ${formatDuration(gap)}${gap < min.value ? ', so only that much is kept' : ''}.`
})

function submit(): readonly InputFault[] {
  const entry = { station: station.value ?? '', from: from.value ?? '', to: to.value ?? '', min: min.value }
  const terms = JSON.parse(JSON.stringify({ cost: isPriced.value ? cost.value : undefined, days: days.value }))
  return store.tryEdit('Add a connection', file => (file.connections ??= []).push({ ...entry, ...terms }))
}
</script>

<template>
  <FormDialog title="New connection" :submit @close="emit('close')">
    <div class="group stack">
      <SearchSelect v-model="station" required label="At station" path="station" :candidates="stations" />
      <SearchSelect v-model="from" required label="Train that arrives" path="from" :candidates="arriving" />
      <SearchSelect v-model="to" required label="Train that waits" path="to" :hint="inMaster" :candidates="leaving" />
      <ChoiceInput v-model="isPriced" label="Kind" :choices="KINDS" />
      <div class="row">
        <ValueInput v-model="min" required label="Least time" path="min" :notation="MINUTES" />
        <ValueInput
          v-if="isPriced"
          v-model="cost"
          required
          label="Price of breaking it"
          path="cost"
          :notation="AMOUNT"
        />
      </div>
    </div>
    <div v-if="store.project.period" class="group stack">
      <DaysPicker v-model="days" :period="store.project.period" />
    </div>
  </FormDialog>
</template>
