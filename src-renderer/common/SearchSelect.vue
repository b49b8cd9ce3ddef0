<script setup lang="ts">
// One of many things, found by typing.
import { NSelect } from 'naive-ui'
import { computed, ref } from 'vue'
import { offerCheck } from './form-problems'
import FormField from './FormField.vue'
import { search, type Candidate } from './search'

const props = defineProps<{
  label: string
  candidates: readonly Candidate[]
  bare?: boolean
  required?: boolean
  placeholder?: string
  hint?: string
  error?: string
}>()
const model = defineModel<string | undefined>()

const query = ref('')
const options = computed(() => search(props.candidates, query.value).map(({ value, label }) => ({ value, label })))
const checked = ref(false)
const problem = computed(() => (checked.value && props.required && !model.value ? 'Choose one' : undefined))

offerCheck(() => {
  checked.value = true
  return problem.value
})
</script>

<template>
  <FormField :label :bare :hint :error="problem ?? error">
    <NSelect
      size="small"
      filterable
      remote
      role="combobox"
      :aria-label="label"
      :value="model ?? null"
      :options
      :placeholder="placeholder ?? ''"
      :clearable="!required"
      :status="(problem ?? error) ? 'error' : undefined"
      :input-props="{ 'aria-label': `Search: ${label}` }"
      :menu-props="{ style: { minWidth: '280px' } }"
      @search="query = $event"
      @update:show="query = ''"
      @update:value="model = $event ?? undefined"
    />
  </FormField>
</template>
