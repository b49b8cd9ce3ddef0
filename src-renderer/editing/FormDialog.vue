<script setup lang="ts">
import { NModal } from 'naive-ui'
import type { InputFault } from '../../src-main/railway/input-error'
import EntryForm from '../common/forms/EntryForm.vue'

defineProps<{ title: string; submit: () => readonly InputFault[] }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <NModal show :mask-closable="false" :close-on-esc="false">
    <div class="dialog" role="dialog" aria-modal="true" :aria-label="title">
      <EntryForm action="Add" :title :submit @close="emit('close')"><slot /></EntryForm>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 380px;
  border: 1px solid var(--border-strong);
  border-radius: 6px;
  background: var(--surface);
}

form {
  max-height: 86vh;
}
</style>
