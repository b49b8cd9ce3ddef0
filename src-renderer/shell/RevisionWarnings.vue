<script setup lang="ts">
import { useSolveStore } from '../stores/solve'

const solve = useSolveStore()
</script>

<template>
  <!-- They belong to the revision, and so cannot be dismissed while it is shown. -->
  <ul v-if="solve.revision?.warnings?.length" role="alert" aria-label="Warnings about this revision">
    <li v-for="{ kind, message } in solve.revision.warnings" :key="message">
      <strong class="warning">{{ kind === 'solver' ? 'Solver warning' : 'Warning' }}</strong>
      {{ message }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 20vh;
  margin: 0;
  padding: 6px 12px;
  overflow: auto;
  border-bottom: 1px solid var(--warning);
  background: var(--warning-soft);
  list-style: none;
  overflow-wrap: anywhere;
}

strong {
  margin-right: 6px;
}
</style>
