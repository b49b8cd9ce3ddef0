<script setup lang="ts">
import PolicyRunning from '../running/PolicyRunning.vue'
import PolicyRules from './PolicyRules.vue'
import PolicyWeights from './PolicyWeights.vue'
</script>

<template>
  <div class="view scroll">
    <PolicyRules />
    <PolicyRunning />
    <PolicyWeights />
  </div>
</template>

<style scoped>
/* A setting reads as a sentence with its value at the end. */
.view :deep(.setting) {
  display: grid;
  grid-template-columns: 1fr 84px;
  align-items: center;
  gap: 0 8px;
}

.view :deep(.setting .label) {
  color: inherit;
  font-size: inherit;
  white-space: normal;
}

.view :deep(.setting p) {
  grid-column: 1 / -1;
}
</style>
