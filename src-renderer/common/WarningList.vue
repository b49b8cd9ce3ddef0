<script setup lang="ts">
import type { Warning } from '../../src-main/railway/model/warning'

const { label = 'Warnings' } = defineProps<{ warnings?: readonly Warning[]; label?: string }>()
</script>

<template>
  <!-- They belong to a result, and so cannot be dismissed while it is shown. -->
  <ul v-if="warnings?.length" role="alert" :aria-label="label" tabindex="0">
    <li v-for="{ message } in warnings" :key="message"><b class="warning">Warning:</b> {{ message }}</li>
    <slot />
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 66px;
  margin: 0;
  padding: 4px 10px;
  overflow-y: auto;
  border-bottom: 1px solid var(--border);
  background: var(--warning-soft);
  list-style: none;
  overflow-wrap: anywhere;
}
</style>
