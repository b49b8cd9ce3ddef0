<script setup lang="ts">
import type { Warning } from '../../src-main/railway/model/warning'

defineProps<{ warnings?: Warning[] }>()
</script>

<template>
  <ul v-if="warnings" role="alert" aria-label="Warnings" tabindex="0">
    <li v-for="{ message } in warnings" :key="message"><b class="warning">Warning:</b> {{ message }}</li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 62px;
  margin: 0;
  padding: 4px 8px;
  overflow-y: auto;
  border-bottom: 1px solid var(--border);
  background: var(--warning-soft);
  font-size: 12px;
  list-style: none;
}
</style>
