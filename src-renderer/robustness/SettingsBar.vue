<script setup lang="ts">
// A row of settings, which is submitted only when every field can be read.
import { shallowRef } from 'vue'
import { provideFormChecks } from '../common/forms/form-checks'

defineProps<{ label: string }>()
const emit = defineEmits<{ submit: [] }>()
const { allReadable } = provideFormChecks(shallowRef([]))
</script>

<template>
  <form class="bar" :aria-label="label" @submit.prevent="allReadable() && emit('submit')"><slot /></form>
</template>

<style scoped>
form {
  flex-wrap: wrap;
  gap: 4px 10px;
}

form :deep(.field) {
  flex-direction: row;
  align-items: center;
  gap: 5px;
}

form :deep(.label) {
  flex: none;
}

form :deep(.narrow input) {
  width: 52px;
}
</style>
