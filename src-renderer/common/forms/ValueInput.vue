<script setup lang="ts" generic="Value">
// A text field for a value in some notation. Text that cannot be read is marked, and never reaches the model.
import { computed, ref, watch } from 'vue'
import { joinForm } from './form-checks'
import FormField from './FormField.vue'
import type { Notation } from './typed-values'

const props = defineProps<{
  label: string
  notation: Notation<Value>
  /** Hides the label from sight. */
  bare?: boolean
  required?: boolean
  disabled?: boolean
  placeholder?: string
  hint?: string
  error?: string
  /** Its place in the entry that its form edits. */
  path?: string
}>()
const model = defineModel<Value | undefined>()

const written = computed(() =>
  model.value === undefined || model.value === '' ? '' : props.notation.write(model.value),
)
const text = ref(written.value)
const problem = ref<string>()

function read(): Value | undefined {
  const trimmed = text.value.trim()
  return trimmed === '' ? undefined : props.notation.read(trimmed)
}

function problemOf(): string | undefined {
  if (text.value.trim() === '') return props.required ? 'Fill this in' : undefined
  return read() === undefined ? props.notation.help : undefined
}

function type(event: Event): void {
  text.value = (event.target as HTMLInputElement).value
  if (problemOf() !== undefined) return
  problem.value = undefined
  model.value = read()
}

function settle(): string | undefined {
  problem.value = problemOf()
  const value = read()
  if (value !== undefined) text.value = props.notation.write(value)
  return problem.value
}

function reset(): void {
  text.value = written.value
  problem.value = undefined
}

// What is being typed is left as it is, unless the model has come to say something else.
watch(written, next => {
  const value = read()
  if (problemOf() !== undefined || next !== (value === undefined ? '' : props.notation.write(value))) reset()
})

const fault = joinForm({ path: () => props.path, check: settle })
const shownError = computed(() => problem.value ?? props.error ?? fault.value)
</script>

<template>
  <FormField :label :bare :hint :error="shownError">
    <input
      class="control"
      spellcheck="false"
      :value="text"
      :placeholder
      :disabled
      :aria-label="label"
      :aria-invalid="!!shownError"
      @input="type"
      @change="settle"
      @keydown.esc="reset"
    />
  </FormField>
</template>
