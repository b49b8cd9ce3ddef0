<script setup lang="ts">
import { TIME } from '../common/forms/typed-values'
import ValueInput from '../common/forms/ValueInput.vue'

defineProps<{ shown: { from: string; until: string }; disabled?: boolean }>()
const typed = defineModel<{ from?: string; until?: string }>({ required: true })
</script>

<template>
  <ValueInput v-model="typed.from" class="narrow" label="From" :notation="TIME" :placeholder="shown.from" :disabled />
  <ValueInput
    v-model="typed.until"
    class="narrow"
    label="Until"
    :notation="TIME"
    :placeholder="shown.until"
    :disabled
  />
</template>
