<script setup lang="ts">
defineProps<{ label: string; bare?: boolean; disabled?: boolean; hint?: string }>()
const model = defineModel<boolean>({ required: true })

function toggle(event: Event): void {
  // The box follows the model, which may refuse the change.
  ;(event.target as HTMLInputElement).checked = model.value
  model.value = !model.value
}
</script>

<template>
  <label>
    <input type="checkbox" :checked="model" :disabled :aria-label="label" @change="toggle" />
    <span v-if="!bare">
      {{ label }}
      <small v-if="hint" class="muted">{{ hint }}</small>
    </span>
  </label>
</template>

<style scoped>
label {
  display: flex;
  align-items: start;
  gap: 7px;
}

input {
  flex: none;
  margin: 3px 0 0;
}

small {
  display: block;
  font-size: 12px;
}
</style>
