<script setup lang="ts">
// The days of something in the project, in words. A click opens the picker, and one visit to it is one step to undo.
import { NPopover } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import type { Period } from '../../src-main/railway/calendar/day-set'
import { readDays, type DaysEntry } from '../../src-main/railway/calendar/days-entry'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { daysWords } from '../common/words'
import { useProjectStore } from '../stores/project'
import DaysPicker from './DaysPicker.vue'

const props = defineProps<{
  label: string
  period: Period
  value: DaysEntry | undefined
  set: (file: ProjectFile, days: DaysEntry | undefined) => void
}>()
const store = useProjectStore()

const open = ref(false)
/** What was refused stays in the picker, since the way from some days to others may lead through none. */
const refused = ref<{ days: DaysEntry | undefined; cause: string }>()
let visit = Symbol()

const words = computed(() =>
  props.value === undefined ? 'Every day' : daysWords(readDays(props.value, props.period, store.file.calendars)),
)

function choose(picked: DaysEntry | undefined): void {
  const days: DaysEntry | undefined = picked && JSON.parse(JSON.stringify(picked))
  const fault = store.tryEdit(`Change “${props.label}”`, file => props.set(file, days), visit).at(0)
  refused.value = fault && { days, cause: fault.cause }
}

watch(open, () => {
  visit = Symbol()
  refused.value = undefined
})
</script>

<template>
  <NPopover v-model:show="open" trigger="click" placement="bottom-start" :show-arrow="false" :animated="false">
    <template #trigger>
      <button
        class="plain link clip"
        :aria-label="label"
        :title="words"
        :aria-expanded="open"
        @keydown.esc="open = false"
      >
        {{ words }}
      </button>
    </template>
    <div class="stack picker" role="dialog" :aria-label="label" @keydown.esc="open = false">
      <DaysPicker offers-calendars :period :model-value="refused ? refused.days : value" @update:model-value="choose" />
      <p v-if="refused" class="danger" role="alert">Not changed: {{ refused.cause }}</p>
    </div>
  </NPopover>
</template>

<style scoped>
button {
  max-width: 100%;
  vertical-align: middle;
}

.picker {
  width: 280px;
}
</style>
