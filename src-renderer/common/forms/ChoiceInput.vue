<script setup lang="ts" generic="Value">
// One of a few choices.
import FormField from './FormField.vue'

const { choices } = defineProps<{
  label: string
  choices: readonly { value: Value; label: string }[]
  bare?: boolean
  disabled?: boolean
  hint?: string
  error?: string
}>()
const model = defineModel<Value>()

function choose(event: Event): void {
  model.value = choices[(event.target as HTMLSelectElement).selectedIndex].value
}
</script>

<template>
  <FormField :label :bare :hint :error>
    <select class="control" :disabled :aria-label="label" :aria-invalid="!!error" @change="choose">
      <option v-for="choice in choices" :key="choice.label" :selected="choice.value === model">
        {{ choice.label }}
      </option>
    </select>
  </FormField>
</template>
