<script setup lang="ts">
// A form that is checked as a whole. What `submit` finds wrong is shown at the field that it concerns.
import { NButton } from 'naive-ui'
import { computed, nextTick, onMounted, ref, shallowRef } from 'vue'
import type { InputFault } from '../../../src-main/railway/input-error'
import { provideFormChecks } from './form-checks'

const props = defineProps<{ title: string; action: string; submit: () => readonly InputFault[] }>()
const emit = defineEmits<{ close: [] }>()

const form = ref<HTMLFormElement>()
const faults = shallowRef<readonly InputFault[]>([])
const { allReadable, hasField } = provideFormChecks(faults)
const otherFaults = computed(() => faults.value.filter(fault => !hasField(fault)))

async function check(): Promise<void> {
  const readable = allReadable()
  faults.value = readable ? props.submit() : []
  if (readable && faults.value.length === 0) return emit('close')
  await nextTick()
  const field = form.value?.querySelector('.field:has([role=alert])')
  field?.closest('details')?.setAttribute('open', '')
  field?.querySelector<HTMLElement>('[tabindex="0"], .control')?.focus()
}

/** Escape first closes a list that is open. */
function escape(): void {
  if (!form.value?.querySelector('[aria-expanded=true]')) emit('close')
}

onMounted(() => form.value?.querySelector<HTMLElement>('[tabindex="0"], .control')?.focus())
</script>

<template>
  <form
    ref="form"
    class="view"
    :aria-label="title"
    @submit.prevent="check"
    @keydown.esc.capture="escape"
    @input="faults = []"
  >
    <h2 class="bar">{{ title }}</h2>
    <div class="fill scroll"><slot /></div>
    <footer class="stack">
      <p v-for="{ place, cause } in otherFaults" :key="place + cause" class="danger" role="alert">
        {{ place }}: {{ cause }}
      </p>
      <div class="row">
        <span class="spacer" />
        <NButton size="small" @click="emit('close')">Discard</NButton>
        <NButton size="small" type="primary" attr-type="submit">{{ action }}</NButton>
      </div>
    </footer>
  </form>
</template>

<style scoped>
footer {
  padding: 8px 10px;
  border-top: 1px solid var(--border);
}
</style>
