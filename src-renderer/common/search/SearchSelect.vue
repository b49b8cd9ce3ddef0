<script setup lang="ts">
// One of many things, found by typing.
import { NSelect, type SelectInst } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { joinForm } from '../forms/form-checks'
import FormField from '../forms/FormField.vue'
import { search, type SearchCandidate } from './search'

const props = defineProps<{
  label: string
  candidates: readonly SearchCandidate[]
  bare?: boolean
  required?: boolean
  placeholder?: string
  hint?: string
  error?: string
  /** Its place in the entry that its form edits. */
  path?: string
}>()
const model = defineModel<string | undefined>()

const query = ref('')
const options = computed(() => search(props.candidates, query.value).map(({ value, label }) => ({ value, label })))
const checked = ref(false)
const problem = computed(() => (checked.value && props.required && !model.value ? 'Choose one' : undefined))
const open = ref(false)

const select = ref<SelectInst>()
watch(open, isOpen => isOpen || (query.value = ''))

/** The widget would otherwise ignore letters until it has been opened. */
function startTyping({ key, ctrlKey, metaKey }: KeyboardEvent): void {
  if (!open.value && /^\S$/u.test(key) && !ctrlKey && !metaKey) select.value?.focusInput()
}

function check(): string | undefined {
  checked.value = true
  return problem.value
}

const fault = joinForm({ path: () => props.path, check })
const shownError = computed(() => problem.value ?? props.error ?? fault.value)
</script>

<template>
  <FormField :label :bare :hint :error="shownError">
    <NSelect
      ref="select"
      v-model:show="open"
      size="small"
      filterable
      remote
      role="combobox"
      :aria-label="label"
      :aria-expanded="open"
      :value="model || null"
      :options
      :placeholder="placeholder ?? ''"
      :clearable="!required"
      :status="shownError ? 'error' : undefined"
      :input-props="{ 'aria-label': `Search: ${label}` }"
      :menu-props="{ style: { minWidth: '280px' } }"
      @search="query = $event"
      @keydown="startTyping"
      @keydown.enter.prevent
      @update:value="model = $event ?? undefined"
    />
  </FormField>
</template>
