<script setup lang="ts">
// The days of a request, and for one that is placed, on how many of them and whether at the same times.
import { computed, ref, watch } from 'vue'
import { countDays, type Period } from '../../src-main/railway/calendar/day-set'
import { readDays } from '../../src-main/railway/calendar/days-entry'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import CheckInput from '../common/forms/CheckInput.vue'
import ChoiceInput from '../common/forms/ChoiceInput.vue'
import { amount } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import DaysPicker from '../days/DaysPicker.vue'
import { useProjectStore } from '../stores/project'

const SHARES = [
  { value: 'all', label: 'Every one of these days' },
  { value: 'one', label: 'Once, on the cheapest day' },
  { value: 'some', label: 'Several, the cheapest' },
] as const
const COUNT = amount({ least: 1, most: 10_000, whole: true })

const { period } = defineProps<{ period: Period }>()
const request = defineModel<RequestEntry>({ required: true })
const store = useProjectStore()

const series = computed(() => {
  const entry = request.value
  if (entry.type !== 'train' && entry.type !== 'maintenance') return undefined
  return entry.count !== undefined || countDays(readDays(entry.days, period, store.file.calendars)) > 1
    ? entry
    : undefined
})

const shareOf = (count?: number) => (count === undefined ? 'all' : count === 1 ? 'one' : 'some')
const share = ref<(typeof SHARES)[number]['value']>(shareOf(series.value?.count))
watch(share, chosen => series.value && (series.value.count = { all: undefined, one: 1, some: 2 }[chosen]))
</script>

<template>
  <div class="group stack">
    <DaysPicker v-model="request.days" :period />
    <template v-if="series">
      <div class="row">
        <ChoiceInput v-model="share" class="share" label="Place it on" :choices="SHARES" />
        <ValueInput
          v-if="share === 'some'"
          v-model="series.count"
          required
          label="How many"
          path="count"
          :notation="COUNT"
        />
      </div>
      <CheckInput
        v-if="share !== 'one'"
        label="At the same times on each day"
        :model-value="series.sameTimes ?? true"
        @update:model-value="series.sameTimes = $event ? undefined : false"
      />
    </template>
  </div>
</template>

<style scoped>
.row > .share {
  flex: 2.6;
}
</style>
