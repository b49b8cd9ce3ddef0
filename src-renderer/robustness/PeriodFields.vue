<script setup lang="ts">
import { shortDate } from '../../src-main/railway/calendar/clock'
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'
import { useDayStore } from '../stores/day'

defineProps<{ shown: { from: string; until: string }; disabled?: boolean }>()
const typed = defineModel<{ from?: string; until?: string }>({ required: true })
const dayStore = useDayStore()
</script>

<template>
  <ValueInput
    v-model="typed.from"
    class="narrow"
    :label="dayStore.day === undefined ? 'From' : `${shortDate(dayStore.day)}, from`"
    :notation="TIME"
    :placeholder="shown.from"
    :disabled
  />
  <ValueInput
    v-model="typed.until"
    class="narrow"
    label="Until"
    :notation="TIME"
    :placeholder="shown.until"
    :disabled
  />
</template>
