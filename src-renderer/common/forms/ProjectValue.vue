<script setup lang="ts" generic="Value">
// A field that edits the project as it is typed in. One visit to it is one step to undo.
import { onBeforeUnmount, ref, watch } from 'vue'
import type { ProjectFile } from '../../../src-main/railway/file/project-file'
import { useProjectStore } from '../../stores/project'
import type { Notation } from './typed-values'
import ValueInput from './ValueInput.vue'

const props = defineProps<{
  label: string
  notation: Notation<Value>
  value: Value | undefined
  set: (file: ProjectFile, value: Value | undefined) => void
}>()

const PAUSE_MILLISECONDS = 300

const store = useProjectStore()
const typed = ref<{ value: Value | undefined }>()
const refusal = ref<string>()
let visit = Symbol()
let timer: ReturnType<typeof setTimeout> | undefined

function type(value: Value | undefined): void {
  typed.value = { value }
  clearTimeout(timer)
  timer = setTimeout(commit, PAUSE_MILLISECONDS)
}

function commit(): void {
  if (timer === undefined) return
  clearTimeout(timer)
  timer = undefined
  const faults = store.tryEdit(`Change “${props.label}”`, file => props.set(file, typed.value?.value), visit)
  refusal.value = faults.at(0)?.cause
  if (faults.length === 0) typed.value = undefined
}

function leave(): void {
  commit()
  visit = Symbol()
}

function forget(): void {
  clearTimeout(timer)
  timer = typed.value = refusal.value = undefined
}

watch(
  () => JSON.stringify(props.value),
  () => timer === undefined && forget(),
)
onBeforeUnmount(commit)
</script>

<template>
  <ValueInput
    :label
    :notation
    :error="refusal"
    :model-value="typed ? typed.value : value"
    @update:model-value="type"
    @focusout="leave"
    @keydown.enter="leave"
    @keydown.esc="forget"
  />
</template>
