<script setup lang="ts">
// Fields that are folded away at the foot of an editor. It is remembered under `name` whether they are open.
import * as z from 'zod'
import { remembered } from '../stores/remembered'

const { name } = defineProps<{ name: string; title: string; gist?: string }>()
const open = remembered(`${name}-open`, z.boolean(), false)
</script>

<template>
  <details :open @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary class="clip">
      {{ title }} <span class="muted">{{ gist }}</span>
    </summary>
    <div v-if="open"><slot /></div>
  </details>
</template>

<style scoped>
details {
  flex: none;
  border-top: 1px solid var(--border);
  background: var(--surface-alt);
}

summary {
  padding: 5px 10px;
  font-weight: 600;
  cursor: pointer;
}

summary span {
  margin-left: 8px;
  font-weight: 400;
}

div {
  padding: 0 10px 8px;
}
</style>
